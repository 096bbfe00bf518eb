package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.util.XMLHelper;
import org.tariffdesk.tariff.Words;

/** Steps through one XML part of a workbook, holding no more of it than one cell. */
final class SheetXml implements AutoCloseable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int DEEPEST = 50;

    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;

    SheetXml(InputStream in) throws XMLStreamException {
        this.in = in;
        xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(in);
    }

    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one that began at that depth. False once it has ended. */
    boolean nextInside(int outer) throws XMLStreamException {
        while (depth >= outer && xml.hasNext()) {
            if (step() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return xml.getLocalName();
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        return requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** All the text up to this element's end, less any guide to its pronunciation. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean runs = name().equals("si") || name().equals("is");
        boolean wanted = !runs;
        boolean phonetic = false;
        for (int outer = depth; depth >= outer; ) {
            int event = step();
            if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_ELEMENT) {
                phonetic ^= name().equals("rPh");
                wanted = xml.isStartElement() && name().equals("t") && !phonetic;
            } else if (wanted && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > Grids.LONGEST_CELL) {
                throw new UnreadableFile(
                        "A cell has more than the limit of " + Words.number(Grids.LONGEST_CELL) + " characters.");
            }
        }
        return text.indexOf("_x") < 0 ? text.toString() : ESCAPE.matcher(text).replaceAll(SheetXml::unescaped);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private int step() throws XMLStreamException {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT && ++depth > DEEPEST) {
            throw new XMLStreamException("Nested too deeply");
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        }
        return event;
    }

    /** PostgreSQL cannot store a NUL. */
    private static String unescaped(MatchResult escape) {
        char meant = (char) Integer.parseInt(escape.group(1), 16);
        return Matcher.quoteReplacement(String.valueOf(meant == 0 ? ' ' : meant));
    }
}

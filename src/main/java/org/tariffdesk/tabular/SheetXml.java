package org.tariffdesk.tabular;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.util.XMLHelper;

/** Steps through one XML part of a workbook, holding no more of it than one cell. */
final class SheetXml implements AutoCloseable {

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

    /** Whether an attribute of that name, in any namespace, has that value. */
    boolean has(String name, String value) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)
                    && xml.getAttributeValue(i).equals(value)) {
                return true;
            }
        }
        return false;
    }

    int number(String name, int absent) {
        String digits = attribute(name);
        return digits.isEmpty() ? absent : Integer.parseInt(digits);
    }

    boolean isOff(String name) {
        return attribute(name).equals("0") || attribute(name).equals("false");
    }

    boolean flag(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    /** The text from here to the next tag. If that opens an element, {@link #opened} then says so. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int event = step(); !xml.isStartElement() && !xml.isEndElement(); event = step()) {
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > Grids.LONGEST_CELL) {
                throw Grids.cellTooLong();
            }
        }
        return text.toString();
    }

    boolean opened() {
        return xml.isStartElement();
    }

    /** Moves to the end of the element that has just opened. */
    void skip() throws XMLStreamException {
        for (int outer = depth; depth >= outer; ) {
            step();
        }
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
}

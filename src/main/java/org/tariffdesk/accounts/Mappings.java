package org.tariffdesk.accounts;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.tariffdesk.governance.Inquiries;
import org.tariffdesk.question.Field;
import org.tariffdesk.question.FieldText;
import org.tariffdesk.store.AuditTrail;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.store.Refused;
import org.tariffdesk.store.Rows;
import org.tariffdesk.tabular.BadValue;
import org.tariffdesk.tabular.Cell;
import org.tariffdesk.tariff.Label;
import org.tariffdesk.tariff.Words;

/** A billing system's own column titles and codes, which a registrar matches to ours once for every later import. */
@Service
public class Mappings {
    /** With no {@code heading} it is a column's title, and then an empty {@code ours} leaves the column out. */
    public record Mapping(long id, String heading, String theirs, String ours) {}

    public record Code(
            @Label("Column") String heading,
            @Label("The file says") String theirs,

            @Label(
                    value = "It means",
                    hint = "Such as DS-1, Terminated, Yes or a supplier's DUNS. Leave it empty for a blank.")
            @Nullable
            String ours) {}

    /** The mappings as an import uses them. Case, spaces and punctuation do not matter. */
    record Known(Map<String, String> titles, Map<String, Map<String, String>> codes) {
        static final Known NONE = new Known(Map.of(), Map.of());

        String title(String theirs) {
            return titles.getOrDefault(key(theirs), theirs);
        }

        Cell cell(Field field, Cell cell) {
            Map<String, String> known = codes.get(field.label());
            String ours = known == null ? null : known.get(key(cell.trimmed()));
            return ours == null ? cell : Cell.typed(ours);
        }
    }

    private final JdbcClient jdbc;
    private final Inquiries inquiries;
    private final AuditTrail audit;

    Mappings(JdbcClient jdbc, Inquiries inquiries, AuditTrail audit) {
        this.jdbc = jdbc;
        this.inquiries = inquiries;
        this.audit = audit;
    }

    public List<Mapping> all() {
        return jdbc.sql("select * from import_mapping order by heading, id")
                .query(Rows.of(Mapping.class))
                .list();
    }

    /** Our titles, of every kind of file. */
    public List<String> headings() {
        return fields().map(Field::label).distinct().toList();
    }

    /** All are kept, or none. */
    @Transactional
    public void mapTitles(String actor, Map<String, String> ours) {
        ours.forEach((theirs, heading) ->
                keep(actor, "", theirs, heading.isEmpty() ? "" : field(heading).label()));
    }

    @Transactional
    public void mapCode(String actor, Code code) {
        Field field = field(code.heading());
        String ours = Refused.optionalText("ours", requireNonNullElse(code.ours(), ""), 200);
        try {
            if (!ours.isEmpty()) {
                FieldText.json(field.shape(), ours);
            }
        } catch (BadValue bad) {
            throw new Refused("ours", bad.problem() + " " + bad.suggestion());
        }
        keep(actor, field.label(), code.theirs(), ours);
    }

    @Transactional
    public void forget(String actor, long id) {
        Mapping mapping = all().stream()
                .filter(one -> one.id() == id)
                .findFirst()
                .orElseThrow(() -> new NotFound("such mapping"));
        jdbc.sql("delete from import_mapping where id = ?").param(id).update();
        audit.record(actor, AuditTrail.Event.IMPORT_MAPPED, "Imports", "Forgotten: " + words(mapping));
    }

    public static String words(Mapping mapping) {
        return mapping.heading().isEmpty()
                ? "The column " + Words.quoted(mapping.theirs())
                        + (mapping.ours().isEmpty() ? " is left out" : " is " + mapping.ours())
                : "Under " + mapping.heading() + ", " + Words.quoted(mapping.theirs()) + " means "
                        + (mapping.ours().isEmpty() ? "a blank" : mapping.ours());
    }

    Known known() {
        Known known = new Known(new HashMap<>(), new HashMap<>());
        all().forEach(one -> (one.heading().isEmpty()
                        ? known.titles()
                        : known.codes().computeIfAbsent(one.heading(), any -> new HashMap<>()))
                .put(key(one.theirs()), one.ours()));
        return known;
    }

    private void keep(String actor, String heading, String theirs, String ours) {
        Mapping mapping = new Mapping(0, heading, Refused.text("theirs", theirs, 200), ours);
        List<Mapping> earlier = all().stream()
                .filter(one ->
                        one.heading().equals(heading) && key(one.theirs()).equals(key(mapping.theirs())))
                .toList();
        if (earlier.stream().noneMatch(one -> one.ours().equals(ours))) {
            earlier.forEach(one -> jdbc.sql("delete from import_mapping where id = ?")
                    .param(one.id())
                    .update());
            Rows.insert(jdbc, "import_mapping", mapping).update();
            audit.record(actor, AuditTrail.Event.IMPORT_MAPPED, "Imports", words(mapping));
        }
    }

    private Field field(String heading) {
        return fields().filter(field -> Words.key(field.label()).equals(Words.key(heading)))
                .findFirst()
                .orElseThrow(() -> new Refused(
                        "heading",
                        "No file has a column " + Words.quoted(heading) + ". "
                                + Words.suggestion(heading, headings())));
    }

    private Stream<Field> fields() {
        return AccountImport.KINDS.stream().flatMap(kind -> Field.flat(kind, inquiries.asked()).stream());
    }

    /** A code such as "-" is all punctuation. */
    private static String key(String text) {
        return Words.key(text).isEmpty() ? text.strip() : Words.key(text);
    }
}

package org.tariffdesk.governance;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.tariffdesk.analysis.Change;
import org.tariffdesk.analysis.Comparison;
import org.tariffdesk.rulebook.Rulebook;
import org.tariffdesk.store.NotFound;
import org.tariffdesk.table.Tables;
import org.tariffdesk.tariff.Vocabulary;

/** The published editions, the latest of which is live. */
@Service
public class Versions {
    /** A request takes this once, and so is answered wholly by one version even while another is published. */
    public record Live(Version version, Rulebook rulebook) {}

    private final JdbcClient jdbc;
    private final Editions editions;
    private volatile @Nullable Live live;

    Versions(JdbcClient jdbc, Editions editions) {
        this.jdbc = jdbc;
        this.editions = editions;
    }

    public Live live() {
        return requireNonNull(live, "The server has not started");
    }

    /** Newest first. */
    public List<Version> all() {
        return jdbc.sql("select * from rulebook_version order by number desc")
                .query(Version.class)
                .list();
    }

    Version latest() {
        return get(jdbc.sql("select max(number) from rulebook_version")
                .query(Integer.class)
                .single());
    }

    /** What the latest version declares. No other can be published until the caller's transaction ends. */
    public Vocabulary holdLatest() {
        editions.lock();
        return editions.load(latest().edition()).vocabulary();
    }

    public Version get(int number) {
        return jdbc.sql("select * from rulebook_version where number = ?")
                .param(number)
                .query(Version.class)
                .optional()
                .orElseThrow(() -> new NotFound("version " + number));
    }

    public Tables tables(int number) {
        return editions.load(get(number).edition());
    }

    public Rulebook rulebook(int number) {
        Live now = live();
        return number == now.version().number() ? now.rulebook() : editions.rulebook(tables(number));
    }

    /** What a version changed from the one before. */
    public List<Change> changes(int number) {
        return number == 1 ? List.of() : Comparison.of(tables(number - 1), tables(number));
    }

    /** The number is the key, so of two who publish over the same version only one succeeds. */
    void insert(Version version) {
        jdbc.sql("""
                insert into rulebook_version values (:number, :edition, :rulebook, :publishedAt, :authors, :approver,
                    :reason, :docket, :draft, :reachesPast)""").paramSource(version).update();
    }

    /** Compiles a stored version, and only then lets requests have it. */
    synchronized void makeLive(Version version) {
        Live now = live;
        if (now == null || now.version().number() < version.number()) {
            live = new Live(
                    version, editions.rulebook(editions.load(version.edition())).compiled());
        }
    }
}

package org.tariffdesk.population;

/** Hears how far long work has come, and stops it by throwing {@link CancellationException}. */
public interface Progress {
    Progress NONE = accounts -> {};

    /** That many more accounts are done. It may be called from several threads, and with zero. */
    void advance(int accounts);
}

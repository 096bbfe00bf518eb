package org.tariffdesk.governance;

import java.util.List;
import org.tariffdesk.tariff.Vocabulary;

/** Keeps a change, or a rollback, from removing a declared name or fact that stored records use. */
public interface NamesInUse {
    /** A sentence for each that is in use and that {@code after} no longer has. */
    List<String> lost(Vocabulary before, Vocabulary after);
}

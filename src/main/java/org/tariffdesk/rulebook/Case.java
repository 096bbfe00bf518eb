package org.tariffdesk.rulebook;

import org.tariffdesk.tariff.Occasion;

/** A fact that decision tables test. Its record components are what the condition columns name. */
public interface Case {
    Occasion at();
}

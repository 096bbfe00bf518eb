package org.tariffdesk.metering;

import org.tariffdesk.tariff.TariffException;

/** A file that can be read in more than one way. {@code option} is the field of {@link ReadAs} that would settle it. */
final class Unsettled extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final String option;

    Unsettled(String option, String question) {
        super(question, null, false, false);
        this.option = option;
    }

    TariffException in(String fileField, String file) {
        return TariffException.invalid(
                ReadAs.beside(fileField) + "." + option, (file.isEmpty() ? "" : file + ": ") + getMessage());
    }
}

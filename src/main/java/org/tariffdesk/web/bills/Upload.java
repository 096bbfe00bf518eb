package org.tariffdesk.web.bills;

/** The form's file controls. Each fills the {@code file} of the request's group that it is named for. */
public enum Upload {
    USAGE("usage", "Usage file", "Ameren's download, Green Button XML, or a table of times and kWh."),
    PRICES(
            "prices",
            "Hourly price files",
            "For HSS, RTP and RTP-L: Ameren's hourly prices, or MISO's daily reports or a zip of them."),
    LOSSES("losses", "Losses file", "Hourly loss multipliers or system load. Without it, the annual factor is used."),
    PROFILE("profile", "Load shape file", "Spreads a total of kWh in place of the rulebook's load profile."),
    EXPORTED("exported", "Exported energy file", "The energy sent back, if the usage file does not have it."),
    GENERATED("generated", "Generator's meter file", "The hourly output of a self-generating customer's generator.");

    private final String part;
    private final String label;
    private final String hint;

    Upload(String part, String label, String hint) {
        this.part = part;
        this.label = label;
        this.hint = hint;
    }

    /** Whether a user can say how its file is to be read. */
    boolean isSettled() {
        return this != LOSSES && this != PROFILE;
    }

    public String part() {
        return part;
    }

    public String label() {
        return label;
    }

    public String hint() {
        return hint;
    }
}

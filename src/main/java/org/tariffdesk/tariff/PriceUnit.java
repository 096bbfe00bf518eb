package org.tariffdesk.tariff;

/** The labels are words, because a sign is lost when typed text is compared: $/kWh must not pass for ¢/kWh. */
public enum PriceUnit implements Term {
    CENTS_PER_KWH("Cents per kWh", "¢/kWh"),
    DOLLARS_PER_MWH("Dollars per MWh", "$/MWh"),
    DOLLARS_PER_KW_DAY("Dollars per kW-day", "$/kW-day"),
    DOLLARS_PER_KW_MONTH("Dollars per kW-month", "$/kW-month"),
    DOLLARS_PER_BILL("Dollars per bill", "$/bill"),
    DOLLARS_PER_DAY("Dollars per day", "$/day"),
    DOLLARS_PER_YEAR("Dollars per year", "$/year"),
    PERCENT("Percent", "%"),
    MULTIPLIER("Multiplier", "multiplier");

    private final String label;
    private final String symbol;

    PriceUnit(String label, String symbol) {
        this.label = label;
        this.symbol = symbol;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String title() {
        return symbol;
    }

    public String symbol() {
        return symbol;
    }
}

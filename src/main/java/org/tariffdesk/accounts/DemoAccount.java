package org.tariffdesk.accounts;

/** The demo's accounts, one for each situation. */
public enum DemoAccount {
    IN_TERM(1, "Sample Home 1", "A home five months into its BGS term"),
    FREE(2, "Sample Home 2", "A home free to switch, with an interval meter"),
    ENROLLING(3, "Sample Home 3", "A pending enrollment that can be rescinded"),
    WITH_RES(4, "Sample Home 4", "A home with a RES, on UCB/POR"),
    IN_GRACE(5, "Sample Home 5", "In its grace period after an unscheduled return"),
    PAST_DUE(6, "Sample Home 6", "75 days past due"),
    DROPPED(7, "Sample Home 7", "Being dropped by its RES"),
    FACING_SUSPENSION(8, "Sample Home 8", "With a RES that is about to be suspended"),
    MOVING_IN(9, "Sample Home 9", "Moving in next week"),
    DEMAND_RESPONSE(10, "Sample Home 10", "In the Company's demand-response program"),
    TERMINATED(11, "Sample Home 11", "A terminated account"),
    BAD_DEBT(12, "Sample Home 12", "Back on BGS, with a debt offered under POU"),
    SPLIT(13, "Sample Campus", "Service points split between suppliers"),
    BGS_L(14, "Sample Plant 1", "On BGS-L, lapsing unless it enrolls again"),
    HSS(15, "Sample Plant 2", "On HSS, with a metering provider");

    private final int place;
    private final String customer;
    private final String situation;

    DemoAccount(int place, String customer, String situation) {
        this.place = place;
        this.customer = customer;
        this.situation = situation;
    }

    public String number() {
        return Long.toString(1_000_000_000L + place);
    }

    /** Its house number and its bill group. */
    public int place() {
        return place;
    }

    public String customer() {
        return customer;
    }

    public String situation() {
        return situation;
    }
}

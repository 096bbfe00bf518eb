package org.tariffdesk.retail;

import org.tariffdesk.tariff.Term;

/** A span of time that the Supplier Terms set. Its length is on the sheet 'Time limits'. */
public enum TimeLimit implements Term {
    REGISTRATION_REPLY("Reply to a registration"),
    TSA_CHANGE("Between changes of TSA"),
    ARREARS_CURE("Single billing arrears"),
    UCB_INITIAL_TERM("UCB/POR initial term"),
    UCB_CANCELLATION("UCB/POR cancellation notice"),
    UCB_LOCK_OUT("UCB/POR lock-out"),
    UCB_OLD_CONTRACTS("UCB/POR older contracts"),
    UCB_REMITTANCE("UCB/POR remittance"),
    UCB_RECONCILIATION("UCB/POR reconciliation"),
    POU_SCREENING("POU screening"),
    POU_REPORT("POU annual report"),
    FINAL_READ("Final read"),
    MOVE_IN_NOTICE("Move-in notice"),
    BACKDATING("Backdating"),
    WITHDRAWAL("Withdrawing a switch"),
    EXCHANGE_OPENS("Exchange window opens"),
    EXCHANGE_CLOSES("Exchange window closes"),
    EXCHANGE_NOTICE("Exchange notice"),
    EXCHANGE_HORIZON("Exchange horizon"),
    INSERT_NOTICE("Bill insert notice"),
    INSERT_DELIVERY("Bill insert delivery"),
    PAYMENT_FORWARDING("Forwarding a UCB/POR payment");

    private final String label;

    TimeLimit(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}

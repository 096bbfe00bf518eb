package org.tariffdesk.question;

/** An answer record. */
public interface Answer {
    /** The answer in a sentence or two, to be read before the reasons. */
    String summary();
}

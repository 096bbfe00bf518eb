package org.tariffdesk.edi;

/** What is wrong with an envelope: the code for its TA1, AK9 or AK5, and the words for a person. */
record Fault(String code, String words) {}

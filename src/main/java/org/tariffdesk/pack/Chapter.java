package org.tariffdesk.pack;

import java.util.List;

/** A part of the pack, as both the PDF and the workbook set it out. A {@code wide} one is printed sideways. */
public record Chapter(String title, boolean wide, List<String> notes, List<Listing> listings) {}

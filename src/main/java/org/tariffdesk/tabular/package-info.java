/**
 * Tables as people save them, in CSV or Excel. {@link org.tariffdesk.tabular.CsvLines} streams a CSV file in any
 * common encoding and dialect, {@link org.tariffdesk.tabular.Grids} reads whole sheets, and {@link
 * org.tariffdesk.tabular.Numbers} and {@link org.tariffdesk.tabular.Dates} read a cell's value. Every file reader
 * in the product stands on these, so a form is accepted everywhere or nowhere.
 */
@NullMarked
package org.tariffdesk.tabular;

import org.jspecify.annotations.NullMarked;

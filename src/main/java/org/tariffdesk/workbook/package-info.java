/**
 * Tables in files: the workbooks shipped in the jar, a user's folder or upload, and the .xlsx and CSV that they are
 * written back to.
 */
@NullMarked
package org.tariffdesk.workbook;

import org.jspecify.annotations.NullMarked;

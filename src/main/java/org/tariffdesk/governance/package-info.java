/**
 * A change's way from idea to live. {@link org.tariffdesk.governance.Drafts} holds work in progress, {@link
 * org.tariffdesk.governance.Checks} tests it, {@link org.tariffdesk.governance.Approvals} has a second person publish
 * it as one of the {@link org.tariffdesk.governance.Versions}, and {@link org.tariffdesk.governance.Decisions} answers
 * from the live one and keeps the record.
 */
@NullMarked
package org.tariffdesk.governance;

import org.jspecify.annotations.NullMarked;

/**
 * What every question shares. A {@link org.tariffdesk.question.Question} names a request record, an answer record and
 * the function between them. {@link org.tariffdesk.question.Shape} reads those records' fields, so JSON, forms,
 * scenarios and the OpenAPI document need no code of their own for a new question. An {@link
 * org.tariffdesk.question.Inquiry} is one asking: the rulebook, the date, the account and the explanation so far.
 */
@NullMarked
package org.tariffdesk.question;

import org.jspecify.annotations.NullMarked;

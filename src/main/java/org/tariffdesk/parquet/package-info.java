/**
 * Flat Parquet tables, a column at a time. parquet-java supplies the format's structures and its rarer encodings. Its
 * file reader is not used, because that needs Hadoop, holds a whole row group and yields one value a call.
 */
@NullMarked
package org.tariffdesk.parquet;

import org.jspecify.annotations.NullMarked;

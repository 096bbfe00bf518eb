package org.tariffdesk.parquet;

/** Turns a column's values into {@code long}s of the caller's own meaning. A dictionary's are turned only once. */
public interface Decoding {
    /** What a null becomes. */
    long NULL = -1;

    /** In place. An integer comes as itself, a flag as 0 or 1, and a float or a double as its bits. */
    void numbers(long[] values, int from, int to);

    /** A text, a wide decimal or an INT96. */
    long bytes(byte[] bytes, int from, int length);
}

package org.tariffdesk.parquet;

import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** A column that is neither nested nor repeated. {@code leaf} is its place among a row group's columns. */
public record Field(int leaf, SchemaElement element) {
    public enum Kind {
        TEXT,
        FLAG,
        /** An integer, or a decimal with {@link #places}. */
        EXACT,
        FLOAT,
        DOUBLE,
        /** Time since 1970 in UTC, with {@link #places} of a second. */
        INSTANT,
        /** As an instant, but on a clock that the file does not name. */
        LOCAL_TIME,
        /** Twelve bytes: the nanosecond of the day, then the Julian day. */
        INT96,
        OTHER
    }

    public String name() {
        return element.name;
    }

    public Kind kind() {
        LogicalType logical = logical();
        ConvertedType converted = element.converted_type;
        if (logical.isSetTIMESTAMP()) {
            return logical.getTIMESTAMP().isAdjustedToUTC ? Kind.INSTANT : Kind.LOCAL_TIME;
        } else if (converted == ConvertedType.TIMESTAMP_MILLIS || converted == ConvertedType.TIMESTAMP_MICROS) {
            return Kind.INSTANT;
        } else if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return Kind.EXACT;
        }
        boolean whole = converted == null
                ? !logical.isSet() || logical.isSetINTEGER()
                : converted.name().contains("INT_");
        return switch (element.type) {
            case BOOLEAN -> Kind.FLAG;
            case INT32, INT64 -> whole ? Kind.EXACT : Kind.OTHER;
            case INT96 -> Kind.INT96;
            case FLOAT -> Kind.FLOAT;
            case DOUBLE -> Kind.DOUBLE;
            case BYTE_ARRAY -> Kind.TEXT;
            case FIXED_LEN_BYTE_ARRAY -> logical.isSet() || converted != null ? Kind.OTHER : Kind.TEXT;
        };
    }

    /** The decimal places of a number, or of a time's seconds. */
    public int places() {
        LogicalType logical = logical();
        if (logical.isSetTIMESTAMP()) {
            TimeUnit unit = logical.getTIMESTAMP().unit;
            return unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9;
        } else if (kind() == Kind.INSTANT) {
            return element.converted_type == ConvertedType.TIMESTAMP_MILLIS ? 3 : 6;
        }
        return logical.isSetDECIMAL() ? logical.getDECIMAL().scale : element.scale;
    }

    boolean optional() {
        return element.repetition_type == FieldRepetitionType.OPTIONAL;
    }

    boolean unsigned() {
        return element.converted_type == ConvertedType.UINT_32
                || (logical().isSetINTEGER() && !logical().getINTEGER().isSigned);
    }

    Type type() {
        return element.type;
    }

    private LogicalType logical() {
        return element.isSetLogicalType() ? element.logicalType : new LogicalType();
    }
}

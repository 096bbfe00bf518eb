package org.tariffdesk.population;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.tariffdesk.tariff.Among;
import org.tariffdesk.tariff.Declared;
import org.tariffdesk.tariff.Name;
import org.tariffdesk.tariff.RateName;
import org.tariffdesk.tariff.ScheduleName;
import org.tariffdesk.tariff.SupplyName;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** Compression and JSON for what is kept in a {@link ChunkStore} or a database column. */
public final class Packed {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .changeDefaultPropertyInclusion(include -> include.withValueInclusion(JsonInclude.Include.NON_NULL))
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .addModule(names())
            .build();

    private Packed() {}

    /** A declared name is kept by its spelling, where a built-in one is kept by its constant. */
    private static SimpleModule names() {
        return new SimpleModule()
                .addSerializer(Declared.class, ToStringSerializer.instance)
                .addDeserializer(ScheduleName.class, stored(ScheduleName.class))
                .addDeserializer(RateName.class, stored(RateName.class))
                .addDeserializer(SupplyName.class, stored(SupplyName.class));
    }

    private static <T extends Name> ValueDeserializer<T> stored(Class<T> type) {
        Class<?> builtIn = type.getAnnotation(Among.class).value();
        return new ValueDeserializer<>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) {
                return type.cast(Declared.stored(builtIn, parser.getString()));
            }
        };
    }

    public static String json(Record value) {
        return MAPPER.writeValueAsString(value);
    }

    public static <T extends Record> T fromJson(String json, Class<T> type) {
        return MAPPER.readValue(json, type);
    }

    public static byte[] pack(Record value) {
        return compress(MAPPER.writeValueAsBytes(value));
    }

    public static <T extends Record> T unpack(byte[] packed, Class<T> type) {
        return MAPPER.readValue(expand(packed), type);
    }

    static byte[] compress(byte[] plain) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Deflater quick = new Deflater(Deflater.BEST_SPEED);
        try (OutputStream out = new DeflaterOutputStream(bytes, quick, 1 << 16)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            quick.end();
        }
        return bytes.toByteArray();
    }

    static byte[] expand(byte[] packed) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

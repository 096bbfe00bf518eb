package org.tariffdesk.billing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tariffdesk.metering.HourlySeries;
import org.tariffdesk.metering.Hours;

/** A period's hours, grouped so that each window is a set of whole groups. One pass then serves every window. */
final class HourClasses {
    private record Key(Hours period, List<Quantity.Window> windows) {}

    /** Many plans have the same windows, and each would otherwise keep its own list of the hours. */
    private static final Cache<Key, HourClasses> SHARED =
            Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

    private final List<Quantity.Window> windows;
    private final List<BitSet> members = new ArrayList<>();
    private final int[][] hours;

    private HourClasses(Hours period, List<Quantity.Window> windows) {
        this.windows = windows;
        Map<BitSet, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int hour = 0; hour < period.count(); hour++) {
            BitSet in = new BitSet();
            for (int i = 0; i < windows.size(); i++) {
                Quantity.Window window = windows.get(i);
                in.set(i, (window.marks().series().at(period.first() + hour).signum() != 0) == window.inside());
            }
            groups.computeIfAbsent(in, key -> IntStream.builder()).add(hour);
        }
        members.addAll(groups.keySet());
        hours = groups.values().stream().map(group -> group.build().toArray()).toArray(int[][]::new);
    }

    static HourClasses of(Hours period, List<Quantity.Window> windows) {
        return SHARED.get(new Key(period, windows), key -> new HourClasses(period, windows));
    }

    /** The groups that make up a window, or all of them for none. */
    int[] groups(Quantity.@Nullable Window window) {
        return IntStream.range(0, members.size())
                .filter(group -> window == null || members.get(group).get(windows.indexOf(window)))
                .toArray();
    }

    /** Each group's totals; null if the series cannot give them in whole numbers. */
    HourlySeries.Totals @Nullable [] read(HourlySeries series, Hours period) {
        HourlySeries.Totals[] totals = new HourlySeries.Totals[hours.length];
        for (int group = 0; group < totals.length; group++) {
            HourlySeries.Totals picked = series.pick(hours[group], period);
            if (picked == null) {
                return null;
            }
            totals[group] = picked;
        }
        return totals;
    }
}

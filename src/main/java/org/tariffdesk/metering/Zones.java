package org.tariffdesk.metering;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tariffdesk.tariff.Words;

/** Time zones as files and people name them. EST and its kin are standard time all year; "Eastern" changes its clocks. */
final class Zones {
    static final ZoneOffset EST = ZoneOffset.ofHours(-5);
    private static final String INITIALS = "ecmp";
    private static final List<String> NAMES = List.of("Eastern", "Central", "Mountain", "Pacific");
    private static final List<ZoneId> PREVAILING = Stream.of("New_York", "Chicago", "Denver", "Los_Angeles")
            .map(city -> ZoneId.of("America/" + city))
            .toList();
    private static final Pattern REGION = Pattern.compile("[A-Z][A-Za-z]+/[A-Z][A-Za-z_/]+");
    private static final Pattern NAMED =
            Pattern.compile("\\b(?:(eastern|central|mountain|pacific)(?: (standard|daylight))?|([ecmp])([sdp]?)t)\\b");
    private static final Pattern UTC =
            Pattern.compile("(?i)(?:utc|gmt|universal time)(?: ?([-+]\\d{1,2})(?::?(\\d\\d))?)?");
    private static final Map<Pattern, String> ELSEWHERE = Map.of(
            Pattern.compile("\\bces?t\\b|central europe"),
            "Europe/Paris",
            Pattern.compile("\\bbst\\b|british"),
            "Europe/London",
            Pattern.compile("\\bae[sd]t\\b"),
            "Australia/Sydney",
            Pattern.compile("\\bhst\\b|hawaii"),
            "Pacific/Honolulu",
            Pattern.compile("\\bak[sd]?t\\b|alaska"),
            "America/Anchorage",
            Pattern.compile("arizona"),
            "America/Phoenix");
    private static final Set<String> REGIONS = ZoneId.getAvailableZoneIds();

    private Zones() {}

    static Optional<ZoneId> in(Phrase phrase) {
        return REGION.matcher(phrase.text())
                .results()
                .map(MatchResult::group)
                .filter(REGIONS::contains)
                .findFirst()
                .or(() -> ELSEWHERE.entrySet().stream()
                        .filter(zone -> phrase.has(zone.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst())
                .map(ZoneId::of)
                .or(() -> american(phrase))
                .or(() -> UTC.matcher(phrase.text()).results().findFirst().flatMap(Zones::offset));
    }

    static ZoneId require(String name) {
        return in(Phrase.of(name))
                .orElseThrow(
                        () -> new Unsettled(
                                "timeZone",
                                Words.quoted(name)
                                        + " is not a time zone that is known. Give one like Central, EST, UTC or America/Denver."));
    }

    /** The zone whose clocks change and whose standard time this is. */
    static Optional<ZoneId> prevailing(ZoneId fixed) {
        return IntStream.range(0, NAMES.size())
                .filter(i -> standard(i).equals(fixed))
                .mapToObj(PREVAILING::get)
                .findFirst();
    }

    static String words(ZoneId zone) {
        return PREVAILING.contains(zone)
                ? NAMES.get(PREVAILING.indexOf(zone)) + " time"
                : prevailing(zone)
                        .map(named -> NAMES.get(PREVAILING.indexOf(named)) + " Standard Time")
                        .orElse(
                                zone instanceof ZoneOffset
                                        ? "UTC" + zone.getId().replace("Z", "")
                                        : zone.getId() + " time");
    }

    /** "EST/EDT" names both halves of one zone's year. */
    private static Optional<ZoneId> american(Phrase phrase) {
        List<MatchResult> found = NAMED.matcher(phrase.words()).results().toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        int zone = INITIALS.indexOf(found.get(0).group().charAt(0));
        Set<Character> halves = found.stream()
                .map(name -> (requireNonNullElse(name.group(2), requireNonNullElse(name.group(4), "")) + "p").charAt(0))
                .filter(half -> half != 'p')
                .collect(Collectors.toSet());
        return Optional.of(
                halves.size() != 1 ? PREVAILING.get(zone) : halves.contains('s') ? standard(zone) : standard(zone - 1));
    }

    private static ZoneOffset standard(int zone) {
        return ZoneOffset.ofHours(-5 - zone);
    }

    private static Optional<ZoneId> offset(MatchResult utc) {
        int hours = Integer.parseInt(requireNonNullElse(utc.group(1), "0"));
        int minutes = Integer.parseInt(requireNonNullElse(utc.group(2), "0"));
        return Math.abs(hours) > 14 || minutes > 59
                ? Optional.empty()
                : Optional.of(ZoneOffset.ofHoursMinutes(hours, hours < 0 ? -minutes : minutes));
    }
}

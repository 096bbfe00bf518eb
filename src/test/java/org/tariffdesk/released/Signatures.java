package org.tariffdesk.released;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The public members of the Java types that the manual offers, and of every type that their signatures reach. */
public final class Signatures {
    private static final String ROOT = "org.tariffdesk.";
    private static final Pattern OURS = Pattern.compile("org\\.tariffdesk\\.[\\w.$]+");
    private static final List<String> OFFERED = List.of("billing.Biller", "billing.BillFacts", "billing.Metered");

    private Signatures() {}

    /** Prints them, to be kept for a release. */
    public static void main(String[] args) throws ClassNotFoundException {
        all().forEach(System.out::println);
    }

    static SortedSet<String> all() throws ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        SortedSet<String> seen = new TreeSet<>();
        Deque<String> waiting =
                new ArrayDeque<>(OFFERED.stream().map(ROOT::concat).toList());
        while (!waiting.isEmpty()) {
            String name = waiting.pop();
            if (seen.add(name)) {
                for (String member : members(Class.forName(name))) {
                    OURS.matcher(member).results().forEach(type -> waiting.add(type.group()));
                    lines.add((name + " " + member).replace(ROOT, "").replaceAll("java\\.(\\w+\\.)+", ""));
                }
            }
        }
        return lines;
    }

    private static List<String> members(Class<?> type) {
        List<String> members = new ArrayList<>();
        if (!Modifier.isPublic(type.getModifiers())) {
            return members;
        }
        members.add(type.isEnum() ? "is an enum" : type.isInterface() ? "is an interface" : "is a class");
        supertypes(type).forEach(parent -> members.add("extends " + parent.getName()));
        Stream.of(type.getClasses()).forEach(inner -> members.add("holds " + inner.getName()));
        Stream.of(type.getConstructors()).forEach(made -> members.add("new" + parameters(made)));
        for (Field field : type.getFields()) {
            members.add(field.getName() + " " + field.getGenericType().getTypeName());
        }
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith(ROOT)
                    && !method.isBridge()
                    && !List.of("equals", "hashCode", "toString").contains(method.getName())) {
                members.add((Modifier.isStatic(method.getModifiers()) ? "static " : "") + method.getName()
                        + parameters(method) + " "
                        + method.getGenericReturnType().getTypeName());
            }
        }
        return members;
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.of(type.getInterfaces())
                .filter(parent -> parent.getName().startsWith(ROOT))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static String parameters(Executable member) {
        return Arrays.stream(member.getGenericParameterTypes())
                .map(Type::getTypeName)
                .collect(joining(", ", "(", ")"));
    }
}

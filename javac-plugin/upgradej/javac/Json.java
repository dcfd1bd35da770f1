package upgradej.javac;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON (RFC 8259), which the JDK has no API for. Bad text is an illegal argument. */
final class Json {
    private static final Pattern WORD =
            Pattern.compile("true|false|null|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final int DEEPEST = 100;

    private final String text;
    private int at;

    private Json(String text) {
        this.text = text;
    }

    /** A map, list, string, double, boolean or null. */
    static Object parse(String text) {
        Json json = new Json(text.stripTrailing());
        Object value = json.value(0);
        json.require(json.at == json.text.length());
        return value;
    }

    private Object value(int depth) {
        require(depth < DEEPEST);
        if (skip('{')) {
            Map<String, Object> members = new HashMap<>();
            while (!skip('}')) {
                require((members.isEmpty() || skip(',')) && skip('"'));
                String key = string();
                require(skip(':'));
                members.put(key, value(depth + 1));
            }
            return members;
        }
        if (skip('[')) {
            List<Object> items = new ArrayList<>();
            while (!skip(']')) {
                require(items.isEmpty() || skip(','));
                items.add(value(depth + 1));
            }
            return items;
        }
        return skip('"') ? string() : word();
    }

    private Object word() {
        Matcher matcher = WORD.matcher(text).region(at, text.length());
        require(matcher.lookingAt());
        at = matcher.end();
        switch (matcher.group()) {
            case "null":
                return null;
            case "true":
            case "false":
                return Boolean.valueOf(matcher.group());
            default:
                return Double.valueOf(matcher.group());
        }
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            string.append(c == '\\' ? escaped() : c);
        }
        return string.toString();
    }

    private char escaped() {
        char c = next();
        if (c == 'u') {
            return (char) Integer.parseInt("" + next() + next() + next() + next(), 16);
        }
        int index = "\"\\/bfnrt".indexOf(c);
        require(index >= 0);
        return "\"\\/\b\f\n\r\t".charAt(index);
    }

    private char next() {
        require(at < text.length());
        return text.charAt(at++);
    }

    private boolean skip(char expected) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == expected;
        at += found ? 1 : 0;
        return found;
    }

    private void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("not JSON at character " + (at + 1));
        }
    }
}

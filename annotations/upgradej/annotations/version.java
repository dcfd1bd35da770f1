package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a class its version, or names the earliest version that a use needs.
 *
 * <p>On a declaration, {@code @version("2") class Button} is version 2 of {@code Button}. On a type,
 * {@code @version("2") Button} admits version 2 and its upgrades. On a creation,
 * {@code new @version("2") Button()} yields the newest revision of version 2.
 *
 * @see exact
 * @see latest
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({
    ElementType.TYPE_USE,
    ElementType.FIELD,
    ElementType.METHOD,
    ElementType.PARAMETER,
    ElementType.LOCAL_VARIABLE
})
public @interface version {
    /**
     * The version.
     *
     * @return dotted numbers such as {@code "2"} or {@code "2.1"}, compared part by part
     */
    String value();
}

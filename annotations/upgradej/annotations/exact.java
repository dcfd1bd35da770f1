package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Admits the listed versions of a class and none of their upgrades.
 *
 * <p>{@code @exact({"1", "2"}) Button} holds version 1 or 2, and {@code new @exact("1") Button()}
 * yields version 1 even after it has been revised. Beside a {@link version}, the type admits what
 * either annotation does.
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
public @interface exact {
    /**
     * The versions that are admitted.
     *
     * @return the versions; if there are none, that of the {@link version} beside this annotation
     */
    String[] value() default {};
}

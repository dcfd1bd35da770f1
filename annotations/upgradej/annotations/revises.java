package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a version that changes the behaviour of an earlier one and nothing else.
 *
 * <p>{@code @version("2") @revises("1") class Button} must have the fields, the non-private methods
 * and constructors, and the interfaces of version 1. A version is revised at most once.
 *
 * @see evolves
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface revises {
    /**
     * The version that is revised.
     *
     * @return a version below that of the annotated class
     */
    String value();

    /**
     * The class that is upgraded, when its versions stand side by side under different names. It is
     * a string so that the earlier version's source can be deleted.
     *
     * @return the name of that class; empty for the annotated class's own name
     */
    String of() default "";
}

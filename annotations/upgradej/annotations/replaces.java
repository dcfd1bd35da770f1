package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a version that breaks with an earlier one on purpose.
 *
 * <p>{@code @version("3") @replaces("2") class Button} may change anything. It starts a new line of
 * versions: a type that names version 2, or one before it, does not admit version 3.
 *
 * @see evolves
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface replaces {
    /**
     * The version that is replaced.
     *
     * @return a version below that of the annotated class
     */
    String value();

    /**
     * The class that is replaced, if it has another name.
     *
     * @return the name of that class; empty for the annotated class's own name
     */
    String of() default "";
}

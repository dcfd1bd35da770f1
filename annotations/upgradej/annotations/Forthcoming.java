package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Announces a method that may be implemented today and called only once it has been promoted.
 *
 * <p>In an interface or an abstract class the method will become abstract, and its body is a
 * placeholder that keeps today's implementers compiling. In a concrete class it will become an
 * ordinary method.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Forthcoming {
    /**
     * Whether the body stays when the method is promoted.
     *
     * @return true if a method of an interface or abstract class will not become abstract
     */
    boolean keepsBody() default false;
}

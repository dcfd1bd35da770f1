package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A reference to an object of any owner, through which nothing can be changed.
 *
 * <p>It allows reading fields and calling {@link Functional} methods, and all that is reached
 * through it is read-only too. Both {@link Rep} and {@link Peer} references can be assigned to it.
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
public @interface ReadOnly {}

package upgradej.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A reference to an object that {@code this} owns: part of its private representation.
 *
 * <p>It may leave its owner only as a {@link ReadOnly} reference. Type arguments have their own
 * ownership, so {@code @Rep List<Item>} is an owned list of items that are not owned. A lone
 * annotation before an array type, as in {@code @Rep int[]}, is the array's.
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
public @interface Rep {}

package plain;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@UtilityClass
public class Texts {
    public String shout(String text) { return text; }
}

package configured;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@Data @Builder @FieldNameConstants
public class Chained { int mSize; boolean fOpen; int mXCoordinate; }

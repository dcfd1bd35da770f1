package configured.below;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@Data @Builder
public class Fluent { int mSize; boolean fOpen; }

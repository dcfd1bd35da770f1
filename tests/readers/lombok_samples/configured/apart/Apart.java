package configured.apart;

import java.util.*;
import lombok.*;
import lombok.experimental.*;

@Data
public class Apart { int size; @NonFinal boolean open; }

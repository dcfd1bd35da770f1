import com.zaxxer.hikari.HikariConfig;
import java.util.*;
import java.util.function.Supplier;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.OptionGroup;
import org.apache.commons.collections4.comparators.ComparatorChain;
import org.apache.commons.compress.changes.ChangeSetResults;
import org.apache.fontbox.afm.*;

/** Changes ten of the near misses from outside, and exits 1 unless the owner then sees it. */
public class NearMisses {
    static void show(String field, Supplier<Object> seenByOwner, Runnable outside) {
        String before = String.valueOf(seenByOwner.get());
        outside.run();
        String after = String.valueOf(seenByOwner.get());
        System.out.println(field + ": " + before + " -> " + after);
        if (before.equals(after)) System.exit(1);
    }

    public static void main(String[] arguments) {
        var results = new ChangeSetResults();
        show("ChangeSetResults.addedFromStream", () -> results.getAddedFromStream().size(),
                () -> results.getAddedFromStream().add("never added"));

        var metrics = new FontMetrics();
        var pairs = new ArrayList<KernPair>();
        metrics.setKernPairs0(pairs);
        show("FontMetrics.kernPairs0", () -> metrics.getKernPairs0().size(), () -> pairs.add(null));
        var tracks = new ArrayList<TrackKern>();
        metrics.setTrackKern(tracks);
        show("FontMetrics.trackKern", () -> metrics.getTrackKern().size(), () -> tracks.add(null));

        var metric = new CharMetric();
        metric.addLigature(new Ligature());
        show("CharMetric.ligatures", () -> metric.getLigatures().size(), metric.getLigatures()::clear);
        var composite = new Composite();
        composite.addPart(new CompositePart());
        show("Composite.parts", () -> composite.getParts().size(), composite.getParts()::clear);

        var comparators = new ArrayList<Comparator<Integer>>(List.of(Integer::compare));
        var reversed = new BitSet();
        var chain = new ComparatorChain<>(comparators, reversed);
        show("ComparatorChain.orderingBits", () -> chain.compare(1, 2), () -> reversed.set(0));
        show("ComparatorChain.comparatorChain", chain::size, comparators::clear);

        var option = new Option("a", false, "takes no value");
        show("Option.values", option::getValue, () -> option.getValuesList().add("refused"));
        var group = new OptionGroup().addOption(option);
        show("OptionGroup.optionMap", group::toString, group.getNames()::clear);

        var config = new HikariConfig();
        config.addDataSourceProperty("user", "reader");
        show("HikariConfig.dataSourceProperties", () -> config.getDataSourceProperties().get("user"),
                () -> config.getDataSourceProperties().put("user", "writer"));
    }
}

import java.io.IOException;
import java.nio.file.*;
import java.util.*;

/** A client's source, with one use a line, so that a use which OLD does not allow can be dropped. */
final class Client {
    /** A class. `@S` stands for its name, and `@P` for a fresh method name. */
    static final class Block {
        private final String header;
        private final Set<String> uses = new LinkedHashSet<>();

        private Block(String header) {
            this.header = header;
        }

        void add(String use) {
            uses.add(use);
        }
    }

    final boolean isPartial;
    private final String name;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Runnable> removals = new ArrayList<>();

    Client(String name, boolean isPartial) {
        this.isPartial = isPartial;
        this.name = name;
    }

    Block open(String header) {
        blocks.add(new Block(header));
        return blocks.get(blocks.size() - 1);
    }

    int size() {
        return blocks.stream().mapToInt(block -> block.uses.size()).sum();
    }

    /** Keeps a few classes, and a few uses in each. Every shape of use is as likely as another. */
    void keepSome(Random random) {
        Collections.shuffle(blocks, random);
        blocks.subList(Math.min(blocks.size(), 1 + random.nextInt(5)), blocks.size()).clear();
        for (Block block : blocks) {
            Map<String, List<String>> byShape = new TreeMap<>();
            block.uses.forEach(use -> byShape.computeIfAbsent(use.replaceAll("[\\w.<>?\\[\\], ]", ""), shape -> new ArrayList<>()).add(use));
            var shapes = new ArrayList<>(byShape.values());
            block.uses.clear();
            for (int left = 1 + random.nextInt(8); left > 0 && !shapes.isEmpty(); left--) {
                var alike = shapes.get(random.nextInt(shapes.size()));
                block.add(alike.get(random.nextInt(alike.size())));
            }
        }
    }

    void drop(List<Integer> lines) {
        lines.forEach(line -> removals.get(line - 2).run());
    }

    void write(Path file) throws IOException {
        removals.clear();
        var text = new StringBuilder("package " + name + ";\n");
        for (Block block : blocks) {
            String self = "S" + removals.size();
            line(text, block.header, self, () -> blocks.remove(block));
            for (String use : block.uses) line(text, use, self, () -> block.uses.remove(use));
            int depth = block.header.chars().map(c -> c == '{' ? 1 : c == '}' ? -1 : 0).sum();
            line(text, "}".repeat(depth), self, () -> blocks.remove(block));
        }
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private void line(StringBuilder text, String line, String self, Runnable removal) {
        text.append(line.replace("@S", self).replace("@P", "use" + removals.size())
                .replace("...", "[]")).append('\n');
        removals.add(removal);
    }
}

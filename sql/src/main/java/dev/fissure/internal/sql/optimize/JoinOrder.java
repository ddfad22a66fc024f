package dev.fissure.internal.sql.optimize;

import static java.util.Objects.requireNonNull;

import dev.fissure.internal.engine.join.Join.Kind;
import dev.fissure.internal.sql.algebra.Node;
import dev.fissure.internal.sql.algebra.Symbol;
import dev.fissure.internal.sql.algebra.Term;
import dev.fissure.internal.sql.algebra.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Orders a group of inner joins greedily: of the parts that some condition connects, the two with the smallest result are
 * joined next (Fegaras, "A New Heuristic for Optimizing Large Queries", 1998). That takes cubic time at worst.
 */
final class JoinOrder {
    private final Pushdown pushdown;
    private final Estimates estimates;
    private final List<Node> leaves = new ArrayList<>();
    private final List<Set<Symbol>> outputs = new ArrayList<>();
    /** The conditions on several leaves, by the leaves that they read. */
    private final Map<BitSet, List<Term>> links = new LinkedHashMap<>();

    private final Map<BitSet, Double> selectivities = new HashMap<>();
    /** The conditions on one leaf that can fail, and so decide only after all joins. */
    private final List<Term> last = new ArrayList<>();

    private record Part(Node node, BitSet leaves, double rows) {}

    JoinOrder(Pushdown pushdown, Node group, List<Term> above) {
        this.pushdown = pushdown;
        this.estimates = pushdown.estimates();
        List<Term> conditions = new ArrayList<>();
        flatten(group, conditions);
        conditions.addAll(above);
        conditions.addAll(Predicates.throughEqualities(conditions, conditions));
        leaves.forEach(leaf -> outputs.add(leaf.outputs()));
        distribute(conditions);
    }

    static boolean isGroup(Node node) {
        return node instanceof Node.Filter filter
                ? filter.conditions().stream().noneMatch(Terms::isVolatile) && isGroup(filter.input())
                : node instanceof Node.Join join
                        && join.kind() == Kind.INNER
                        && join.conditions().stream().noneMatch(Terms::isVolatile);
    }

    private void flatten(Node node, List<Term> conditions) {
        if (isGroup(node)
                || (leaves.isEmpty()
                        && conditions.isEmpty()
                        && node instanceof Node.Join join
                        && join.kind() == Kind.INNER)) {
            node.inputs().forEach(input -> flatten(input, conditions));
            conditions.addAll(Predicates.simplify(node.ownTerms()));
        } else {
            leaves.add(node);
        }
    }

    private void distribute(List<Term> conditions) {
        List<List<Term>> own =
                Stream.<List<Term>>generate(ArrayList::new).limit(leaves.size()).toList();
        for (Term condition : conditions) {
            BitSet read = leavesOf(condition);
            if (Terms.isVolatile(condition)) {
                read.set(0, leaves.size());
            }
            if (read.cardinality() < 2) {
                own.get(Math.max(0, read.nextSetBit(0))).add(condition);
                continue;
            }
            links.computeIfAbsent(read, absent -> new ArrayList<>()).add(condition);
            read.stream()
                    .forEach(leaf -> Optional.ofNullable(Predicates.impliedFor(condition, outputs.get(leaf)))
                            .ifPresent(own.get(leaf)::add));
        }
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            leaves.set(leaf, pushdown.push(leaves.get(leaf), Predicates.ahead(own.get(leaf), last)));
        }
    }

    private BitSet leavesOf(Term term) {
        Set<Symbol> symbols = Terms.symbols(term);
        BitSet read = new BitSet();
        for (int leaf = 0; leaf < leaves.size(); leaf++) {
            read.set(leaf, symbols.stream().anyMatch(outputs.get(leaf)::contains));
        }
        return read;
    }

    /** Plans the group under a semi join, which goes first if it is with few rows and reads one leaf. */
    Node planWith(Node.Join semi, Symbol mark) {
        BitSet read = leavesOf(Terms.and(semi.conditions()));
        int leaf = read.nextSetBit(0);
        if (read.cardinality() != 1 || estimates.rows(semi.right()) >= estimates.rows(leaves.get(leaf))) {
            return semi.with(joins(), semi.right(), semi.conditions())
                    .where(List.of(mark))
                    .where(last);
        }
        leaves.set(
                leaf,
                semi.with(leaves.get(leaf), semi.right(), semi.conditions()).where(List.of(mark)));
        return plan();
    }

    Node plan() {
        return joins().where(last);
    }

    private Node joins() {
        if (leaves.size() == 2) {
            // There is nothing to choose but the side to keep, and each run does that.
            return new Node.Join(
                    Kind.INNER,
                    leaves.getFirst(),
                    leaves.getLast(),
                    links.values().stream().flatMap(List::stream).toList());
        }
        links.forEach((read, conditions) -> selectivities.put(read, selectivity(read, conditions)));
        List<Part> parts = new ArrayList<>();
        for (Node leaf : leaves) {
            BitSet only = new BitSet();
            only.set(parts.size());
            parts.add(new Part(leaf, only, estimates.rows(leaf)));
        }
        while (parts.size() > 1) {
            joinBest(parts);
        }
        return parts.getFirst().node;
    }

    private void joinBest(List<Part> parts) {
        int[] partOfLeaf = new int[leaves.size()];
        for (int part = 0; part < parts.size(); part++) {
            int number = part;
            parts.get(part).leaves.stream().forEach(leaf -> partOfLeaf[leaf] = number);
        }
        Map<List<Integer>, List<BitSet>> pairs = new LinkedHashMap<>();
        for (BitSet link : links.keySet()) {
            List<Integer> linked = link.stream()
                    .map(leaf -> partOfLeaf[leaf])
                    .distinct()
                    .sorted()
                    .boxed()
                    .toList();
            if (linked.size() == 2) {
                pairs.computeIfAbsent(linked, absent -> new ArrayList<>()).add(link);
            }
        }
        if (pairs.isEmpty()) {
            pairs.put(
                    IntStream.range(0, parts.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(part -> parts.get(part).rows))
                            .limit(2)
                            .sorted()
                            .toList(),
                    List.of());
        }
        Map.Entry<List<Integer>, List<BitSet>> best = Collections.min(
                pairs.entrySet(),
                Comparator.comparingDouble(pair -> parts.get(pair.getKey().getFirst()).rows
                        * parts.get(pair.getKey().getLast()).rows
                        * selectivity(pair.getValue())));
        Part right = parts.remove((int) best.getKey().getLast());
        Part left = parts.get(best.getKey().getFirst());
        List<Term> conditions = best.getValue().stream()
                .flatMap(link -> requireNonNull(links.remove(link)).stream())
                .toList();
        double selectivity = selectivity(best.getValue());
        left.leaves.or(right.leaves);
        parts.set(
                best.getKey().getFirst(),
                new Part(
                        new Node.Join(Kind.INNER, left.node, right.node, conditions, null, selectivity),
                        left.leaves,
                        Math.max(1, left.rows * right.rows * selectivity)));
    }

    private double selectivity(List<BitSet> used) {
        return used.stream()
                .mapToDouble(link -> requireNonNull(selectivities.get(link)))
                .reduce(1, (share, next) -> share * next);
    }

    private double selectivity(BitSet read, List<Term> conditions) {
        int first = read.nextSetBit(0);
        List<Term> others = new ArrayList<>(conditions);
        List<Term> keys = Pushdown.extract(
                others,
                condition -> read.cardinality() == 2
                        && Predicates.isEquality(condition)
                        && condition.operands().stream()
                                .allMatch(side -> leavesOf(side).cardinality() == 1));
        Map<Boolean, List<Term>> sides = keys.stream()
                .flatMap(key -> key.operands().stream())
                .collect(Collectors.partitioningBy(side -> leavesOf(side).get(first)));
        return Predicates.guessSelectivity(others)
                / (keys.isEmpty()
                        ? 1
                        : estimates.keyCount(
                                leaves.get(first),
                                requireNonNull(sides.get(true)),
                                leaves.get(read.length() - 1),
                                requireNonNull(sides.get(false))));
    }
}

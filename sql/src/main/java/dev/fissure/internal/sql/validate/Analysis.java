package dev.fissure.internal.sql.validate;

import com.google.common.collect.ImmutableList;
import dev.fissure.internal.sql.catalog.NamedTable;
import dev.fissure.internal.sql.parse.Syntax;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.Contexts;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.metadata.BuiltInMetadata;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataHandler;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.validate.SqlNameMatchers;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Has Calcite resolve the names and types of a query whose constants have been lifted, and make a relational tree of it. */
public final class Analysis {
    /** The name of the column that holds the rows' ids. No file or statement gives a column this name. */
    public static final String ROW_ID = "\0row id";

    /** The simplifier is off. With the constants hidden it has nothing to gain, and its rules of order are not ours. */
    private static final RelBuilder.Config BUILDER = RelBuilder.Config.DEFAULT.withSimplify(false);

    private static final SqlToRelConverter.Config CONVERTER = SqlToRelConverter.config()
            .withExpand(false)
            .withInSubQueryThreshold(Integer.MAX_VALUE)
            .withRemoveSortInSubQuery(false)
            .withRelBuilderConfigTransform(config ->
                    config.withSimplify(false).withPushJoinCondition(false).withBloat(-1));
    private static final MetadataHandlerProvider METADATA = new ReflectiveMetadata();

    private Analysis() {}

    public static RelRoot of(SqlNode query, Syntax syntax) {
        Types types = new Types();
        CalciteCatalogReader reader = reader(types, syntax.tables());
        Validator validator = new Validator(reader, types, syntax.notices());
        try {
            return new Converter(validator, reader, cluster(types))
                    .convertQuery(validator.validate(query), false, true);
        } catch (CalciteContextException e) {
            throw ValidationErrors.describe(e, syntax);
        }
    }

    private static CalciteCatalogReader reader(Types types, Set<NamedTable> tables) {
        CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
        CalciteSchema plain = schema.add(Syntax.SCHEMA, new AbstractSchema());
        CalciteSchema withRowIds = schema.add(Syntax.WITH_ROW_IDS, new AbstractSchema());
        for (NamedTable table : tables) {
            plain.add(table.name(), new CalciteTable(table, false));
            withRowIds.add(table.name(), new CalciteTable(table, true));
        }
        return new CalciteCatalogReader(
                schema, SqlNameMatchers.withCaseSensitive(false), List.of(List.of()), types, null) {};
    }

    /** The planner is never run. Calcite's nodes ask it for their traits and their settings. */
    private static RelOptCluster cluster(Types types) {
        VolcanoPlanner planner = new VolcanoPlanner(Contexts.of(BUILDER));
        planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
        // Calcite would fold constants with its own casts, which know no microseconds.
        planner.setExecutor((builder, expressions, reduced) -> reduced.addAll(expressions));
        RelOptCluster cluster = RelOptCluster.create(planner, new RexBuilder(types));
        cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(METADATA));
        return cluster;
    }

    private static final class Converter extends SqlToRelConverter {
        private final Map<SqlNode, CommonTable.Definition> definitions = new HashMap<>();

        /** The queries with aggregates and subqueries that are being converted, and the groups of those that have them by now. */
        private final Map<Blackboard, SqlSelect> aggregating = new HashMap<>();

        private final Map<Blackboard, GroupedRows> grouped = new HashMap<>();

        Converter(Validator validator, CalciteCatalogReader reader, RelOptCluster cluster) {
            super(null, validator, reader, cluster, new Convertlets(), CONVERTER);
        }

        @Override
        protected void convertAgg(Blackboard blackboard, SqlSelect select, List<SqlNode> order, List<SqlNode> extra) {
            if (Stream.of(select.getSelectList(), select.getHaving(), select.getQualify(), select.getOrderList())
                    .anyMatch(clause ->
                            clause != null && SqlUtil.containsCall(clause, call -> call.isA(SqlKind.QUERY)))) {
                aggregating.put(blackboard, select);
            }
            super.convertAgg(blackboard, select, order, extra);
            grouped.remove(blackboard);
        }

        @Override
        protected RelNode createAggregate(
                Blackboard blackboard,
                ImmutableBitSet keys,
                ImmutableList<ImmutableBitSet> sets,
                List<AggregateCall> measures) {
            RelNode groups = super.createAggregate(blackboard, keys, sets, measures);
            SqlSelect select = aggregating.remove(blackboard);
            return select == null
                    ? groups
                    : grouped.computeIfAbsent(blackboard, absent -> new GroupedRows(groups, select));
        }

        @Override
        protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard blackboard) {
            SqlValidator names = blackboard.getValidator();
            if (node instanceof SqlIdentifier name && !name.isStar() && names.makeNullaryCall(name) == null) {
                for (Map.Entry<Blackboard, GroupedRows> outer : grouped.entrySet()) {
                    RexNode key = outer.getKey().equals(blackboard)
                            ? null
                            : outer.getValue().key(name, blackboard.scope.fullyQualify(name), names);
                    if (key != null) {
                        return key;
                    }
                }
            }
            return null;
        }

        @Override
        protected void convertFrom(Blackboard blackboard, @Nullable SqlNode from, @Nullable List<String> names) {
            super.convertFrom(blackboard, from, names);
            if (from instanceof SqlWithItem item) {
                CommonTable.Definition definition =
                        definitions.computeIfAbsent(from, absent -> new CommonTable.Definition(item));
                definition.addUse();
                blackboard.setRoot(new CommonTable(blackboard.root(), definition), true);
            }
        }
    }

    /**
     * Calcite makes a class for each of its many kinds of metadata, which would delay the first answer. Here one proxy
     * stands for them all, and the handler of a kind is made only if it is asked.
     */
    private static final class ReflectiveMetadata implements MetadataHandlerProvider, InvocationHandler {
        private final MetadataHandlerProvider proxies =
                new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE);
        private final Map<Class<?>, Object> handlers = new ConcurrentHashMap<>();
        private final Object all = Proxy.newProxyInstance(
                BuiltInMetadata.class.getClassLoader(),
                Stream.of(BuiltInMetadata.class.getDeclaredClasses())
                        .flatMap(kind -> Stream.of(kind.getDeclaredClasses()))
                        .filter(MetadataHandler.class::isAssignableFrom)
                        .toArray(Class<?>[]::new),
                this);

        @Override
        public <H extends MetadataHandler<?>> H handler(Class<H> type) {
            return type.cast(all);
        }

        @Override
        @SuppressWarnings("unchecked") // The proxy has no interfaces but handlers.
        public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
            Object handler = handlers.computeIfAbsent(
                    method.getDeclaringClass(), kind -> proxies.handler((Class<MetadataHandler<?>>) kind));
            try {
                return method.invoke(handler, arguments);
            } catch (InvocationTargetException e) {
                throw e.getTargetException();
            }
        }
    }
}

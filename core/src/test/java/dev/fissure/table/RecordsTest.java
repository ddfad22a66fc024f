package dev.fissure.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RecordsTest {
    enum Kind {
        TAXI,
        BUS {
            @Override
            public String toString() {
                return "a bus";
            }
        }
    }

    private record Trip(
            int id,
            short seats,
            Long metres,
            double km,
            Float tip,
            boolean paid,
            BigDecimal fare,
            String city,
            Kind kind,
            UUID key,
            LocalDate day,
            LocalDateTime until,
            Instant at,
            OffsetDateTime end) {}

    private static final Instant NOW = Instant.parse("2024-01-31T10:00:00.123456789Z");
    private static final List<Trip> TRIPS = List.of(
            new Trip(
                    1,
                    (short) 4,
                    900L,
                    0.9,
                    1.5f,
                    true,
                    new BigDecimal("12.50"),
                    "Oslo",
                    Kind.BUS,
                    new UUID(1, 2),
                    LocalDate.of(2024, 1, 31),
                    LocalDateTime.of(9999, 12, 31, 0, 0),
                    NOW,
                    NOW.atOffset(ZoneOffset.UTC)),
            new Trip(2, (short) 0, null, Double.NaN, null, false, null, null, null, null, null, null, null, null));

    private final Table trips = Table.of("trips", Trip.class, TRIPS);

    @Test
    void recordsComeBackAsTheyWent() {
        assertThat(trips.columns())
                .hasToString(
                        "[id INTEGER, seats INTEGER, metres BIGINT, km DOUBLE, tip REAL, paid BOOLEAN, fare DECIMAL(18,2), city TEXT, kind TEXT, key TEXT, day DATE, until TIMESTAMP, at TIMESTAMP(9), end TIMESTAMP(9)]");
        assertThat(trips.query().selectAll().toList(Trip.class)).isEqualTo(TRIPS);
        assertThat(Table.of("none", Trip.class, List.of()).query().selectAll().stream(Trip.class))
                .isEmpty();
    }

    @Test
    void filtersAndChangesTakeWhatComponentsHold() {
        for (Filter filter : List.of(
                Filter.equal("kind", Kind.BUS),
                Filter.atLeast("kind", Kind.BUS),
                Filter.in("key", List.of(new UUID(1, 2))),
                Filter.equal("end", NOW.atOffset(ZoneOffset.ofHours(9))))) {
            assertThat(trips.where(filter).select("id").stream()).containsExactly(List.of(1));
        }
        trips.update(Filter.equal("id", 2), Map.of("kind", Kind.TAXI));
        assertThat(trips.query().max("kind")).isEqualTo("TAXI");
    }

    @Test
    void aComponentFindsItsColumnByName() {
        record Stop(long stopId, double fare) {}
        Table table = Table.builder("t")
                .column("other", new int[] {0})
                .column("Fare", new int[] {3})
                .column("stop_id", new int[] {7})
                .build();
        assertThat(table.query().selectAll().toList(Stop.class)).containsExactly(new Stop(7, 3));
    }

    @Test
    void whatDoesNotFitIsNamed() {
        record Absent(int idd) {}
        record Primitive(long metres) {}
        record Narrow(Byte metres) {}
        record Other(Kind city) {}
        record Wrong(LocalDate city) {}
        record Nested(List<String> tags) {}
        Result all = trips.query().selectAll();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all.stream(Absent.class))
                .withMessageContaining("Did you mean \"id\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all.stream(Wrong.class))
                .withMessageContaining("city TEXT");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all.toList(Primitive.class))
                .withMessageContaining("long metres of Primitive cannot take NULL");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all.toList(Narrow.class))
                .withMessageContaining("cannot take 900");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> all.toList(Other.class))
                .withMessageContaining("cannot take Oslo");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Table.of("t", Nested.class, List.of()))
                .withMessageContaining("List tags");
    }

    @Test
    void resultsAndTablesPrintTheirFirstRows() {
        assertThat(trips.query().select("city", "id")).hasToString("city | id\nOslo | 1\nNULL | 2");
        assertThat(trips.query().limit(0).select("id")).hasToString("id\n(no rows)");
        assertThat(Table.builder("t").column("s", new String[] {"\u001B[2J"}).build())
                .hasToString("t [s TEXT], 1 row\ns\n\uFFFD[2J");
        assertThat(Table.builder("t").column("n", new int[50_000]).build().toString())
                .hasLineCount(13)
                .endsWith("0\n...");
    }
}

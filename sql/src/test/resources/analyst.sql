# What an analyst who knows DuckDB might ask of the flights, the stars and the NGC catalogue.
create view flights as from 'flights.parquet'
create view stars as from 'stars.parquet'
create table hops as from 'flights-sample.csv'
create table ngc as select Name, Type, Const, MajAx, MinAx, "B-Mag", "V-Mag", Hubble, Redshift, "Common names" from read_csv('ngc.csv', delim = ';')
select count(*), min(date), max(date) from flights
select origin, count() as n from flights group by all order by n desc, origin limit 10
select hour(date) as h, round(avg(delay), 1) from flights group by h order by h
select dayname(date), avg(delay) from flights group by 1 order by 2
select strftime(date, '%Y-%m') as month, count(*) from flights group by month order by month
select date_trunc('week', date) wk, median(delay) from flights where origin = 'SFO' group by wk order by wk
select time_bucket(interval '6 hours', date) b, count(*) from flights where date < '2001-01-03' group by b order by b
select origin, destination, avg(delay) mean from flights group by all having count(*) > 5000 order by mean desc limit 5
select delay // 15 * 15 as bin, count(*) from flights where bin between 0 and 90 group by bin order by bin
select floor(distance / 500.0) * 500 as band, count(*) from flights group by band order by band
select round(100.0 * count_if(delay > 15) / count(*), 2) as pct_late from flights
select avg((delay > 15)::int) from flights where origin in ('JFK', 'LGA', 'EWR')
select quantile_cont(delay, 0.9), quantile_disc(delay, 0.99) from flights where origin = 'ORD'
select quantile_cont(delay, [0.25, 0.5, 0.75])[2] from flights where origin = 'ORD'
select arg_max(origin, delay), max(delay) from flights
select distinct on (origin) origin, delay from flights where origin like 'S_A' order by origin, delay desc
select origin, date, delay from flights where origin = 'ABQ' qualify row_number() over (partition by month(date) order by delay desc, date) = 1
select date::date d, count(*) n, avg(n) over (order by d rows 6 preceding) from flights where origin = 'SEA' group by d
with daily as (select date::date as day, count(*) n from flights group by 1) select day, n - lag(n) over (order by day) from daily order by day limit 5
select origin, count(*) * 100.0 / sum(count(*)) over () as share from flights group by origin order by share desc limit 3
select case when delay <= 0 then 'early' when delay < 30 then 'ok' else 'late' end status, count(*) from flights group by status
select origin || '-' || destination as route, count(*) from flights where route = 'LAX-SFO' group by route
select least(origin, destination) a, greatest(origin, destination) b, count(*) c from flights where distance > 4000 group by all
select corr(delay, distance), regr_slope(delay, distance), stddev(delay) from flights where origin = 'BOS'
select count(distinct origin), count(distinct (origin, destination)) from flights where month(date) = 2
select isodow(date) >= 6 as weekend, avg(delay) from flights group by weekend
select count(*) from flights where date between '2001-03-01' and '2001-03-01'::date + interval 1 week
select count(*) from flights where date >= (select max(date) - interval '3 days' from flights)
select extract(epoch from max(date) - min(date)) from flights
select datediff('day', min(date), max(date)) from flights
select date::time::text t, count(*) from flights where origin = 'ABE' group by t order by 2 desc, 1 limit 3
select mode(destination) from flights where origin = 'SFO'
select origin, string_agg(distinct destination, ',' order by destination) from flights where origin in ('ABE', 'ACT') group by origin
select origin, len(list(distinct destination)) from flights where origin = 'ABE' group by origin
select origin, month(date) m, count(*) from flights where origin in ('ABE', 'ABI') group by rollup (origin, m)
from (select origin, month(date) m, delay from flights where origin < 'ABR') pivot (avg(delay) for m in (1, 2, 3))
select distinct origin from flights anti join hops using (origin) where origin < 'B'
select count(*) from hops h semi join flights f on h.origin = f.origin and f.delay > 1000
select count(*) from hops where dest not in (select origin from hops)
select origin, avg(dep_delay) filter (dep_delay > 0), count(*) filter (where arr_delay is null) from hops group by 1
select distance / (air_time / 60.0) as mph, origin from hops where mph > 600
select ntile(4) over (order by distance, origin, dest, dep_time) q, distance from hops qualify q = 4 order by 2 limit 1
select printf('%02d:%02d', floor(dep_time)::int, round(dep_time % 1 * 60)::int) from hops where origin = 'ABE'
select format('{} to {}', origin, dest) from hops where distance > 4900
select max(columns('.*delay')) from hops
select * exclude (dep_time, arr_time) replace (distance * 1.609 as distance) from hops where origin = 'ABE'
select origin, dep_delay - avg(dep_delay) over w from hops where origin < 'ABR' window w as (partition by origin)
select origin, first(dest order by dep_time, dest), last(dest order by dep_time, dest) from hops group by origin
select coalesce(nullif(arr_delay, 0), -1) x, count(*) from hops group by x order by 2 desc, 1 limit 3
select sign(arr_delay), count(*) from hops group by all order by all
select percent_rank() over (order by n), n from (select origin, count(*) n from hops group by 1) order by n desc limit 2
select a.origin, count(*) from hops a join hops b on a.dest = b.origin and b.dep_time between a.arr_time + 0.5 and a.arr_time + 1 where a.origin = 'ABQ' group by 1
select origin from hops intersect select dest from hops where distance > 2700
select 'out' dir, count(*) n from hops where origin = 'SEA' union all by name select count(*) n, 'in' dir from hops where dest = 'SEA'
select h, count(origin) from range(24) t(h) left join hops on floor(dep_time) = h group by h order by h
select unnest([1, 2, 3]) as n
select d::date, count(date) from generate_series(date '2001-01-01', date '2001-01-04', interval 1 day) g(d) left join (from flights where origin = 'ABE') on date::date = d group by 1
select skewness(dep_delay), kurtosis(dep_delay) from hops
select mad(dep_delay) from hops
select geomean(distance) from hops
select product(distance / 1000.0) from hops where origin = 'ABE'
select bool_or(dep_delay > 600), any_value(origin) from hops where origin = 'SEA'
select count(*) from (select * from hops order by dep_delay desc nulls last limit 10 offset 5)
select count(*) from stars where ra between 10 and 11 and dec > 0
select round(mag) m, count(*) from stars where mag < 4 group by m order by m
select count(*) from stars where (ra - 83.8) ^ 2 + (dec + 5.4) ** 2 < 1
select degrees(acos(sin(radians(dec)) * sin(radians(41.27)) + cos(radians(dec)) * cos(radians(41.27)) * cos(radians(ra - 10.68)))) sep from stars where dec between 41 and 42 order by sep limit 3
select -2.5 * log10(sum(pow(10, -0.4 * mag::double))) from stars where dec > 89
select (ra / 15)::decimal(4, 1) as hours, count(*) from stars where dec > 89.5 group by 1
select count(*) from stars where not isnan(mag) and abs(dec) < 0.01
select count(*) > 0 from stars using sample 1%
select min_by(ra, mag), min_by(dec, mag) from stars
select Type, count(*) from ngc group by Type order by count(*) desc, Type limit 5
select Name, "V-Mag" from ngc where "Common names" ilike '%andromeda%'
select regexp_extract(Name, '^[A-Z]+') cat, count(*) from ngc group by cat
select try_cast(regexp_replace(Name, '\D', '', 'g') as int) num from ngc where Name like 'NGC00%' order by num limit 3
select Name[1:3] prefix, count(*) from ngc where Name like 'NGC%' group by 1
select left(Hubble, 1), avg("B-Mag" - "V-Mag") from ngc where Hubble is not null group by 1
select split_part("Common names", ',', 1) from ngc where contains("Common names", ',')
select trim(unnest(string_split("Common names", ','))) nick from ngc where Const = 'Ori'
select lower(Const), upper(Type), length(Name) from ngc where Name = 'NGC0224'
select pi() * MajAx * MinAx / 4 area from ngc order by area desc nulls last limit 3
select count(*) - count(Redshift) as missing, count(Redshift) / count(*)::double from ngc
select Const, list_contains(list(Type), 'GCl') from ngc group by Const
select lpad(count(*)::varchar, 6, ' '), repeat('#', (count(*) // 200)::int) from ngc group by Const
select Name from ngc where Name similar to 'NGC000[1-3]'
select Const, count(*) from ngc where Type == 'G' and Const not like 'C%' group by 1, order by 2 desc, 1 limit 3
select band, avg(value) from (select "B-Mag", "V-Mag" from ngc) unpivot (value for band in ("B-Mag", "V-Mag")) group by band
select n: count(*), brightest: min("V-Mag") from ngc
create or replace temp table late as from hops where dep_delay > 60
alter table late add column made_up int
update late set made_up = dep_delay - arr_delay
delete from late where made_up is null or made_up < 0
insert into late by name select 'AAA' as origin, 1 as made_up
alter table late alter column made_up type double
select count(*), sum(made_up) from late
select column_name from information_schema.columns where table_name = 'late' order by ordinal_position
select column_name from (describe late)

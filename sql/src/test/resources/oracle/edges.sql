# NULLs sort last in an aggregate's own order too.
select first(i order by d desc, ts), last(s order by m desc), list(i order by i desc)::text, string_agg(s, '|' order by dt desc, ts) from t
select first(s order by m desc nulls first), any_value(f order by ts), any_value(i order by m desc) from t
select count_if(i > 1) over (order by ts), count_if(f) filter (where i > 1) over (), sum(f) over (order by ts) from t
select quantile(i, [0.5]) is null, quantile_cont(i, [0.1, 0.9]) is null, arg_max(s, m, 2) is null, histogram(i) is null, entropy(i) from t where false
select (quantile(i, [0, 1]) filter (where i > 1))::text, arg_max(i, m, 2)::text, arg_min(i, m, 9)::text, max(i, 3)::text, min(dt, 2)::text from t
select histogram(i)::text, entropy(i), entropy(s) from t
select avg(ts), median(ts), median(dt), quantile_cont(ts, 0.25), avg(dt) from t where i in (2, 5)
select epoch(avg(ts - dt)), epoch(median(ts - dt)), avg(ts) filter (where false) from t where i in (1, 5, 7) and i < 6
select avg(dt) over (order by ts rows 1 preceding) from t where i in (2, 5)
select i in (), i not in () from t

# Times
select epoch(ts - timestamp '2020-01-01'), extract(epoch from ts - dt) / 60, date_part('epoch', ts - dt), epoch(interval 1 month), epoch(time '01:00:00') from t
select epoch(dt - 30000), epoch(date_trunc('second', ts)), epoch(date_trunc('second', ts) - interval 90 year) from t
select epoch_ms(ts), epoch_us(ts), epoch_ns(ts), epoch_ms(dt), epoch_ms(timestamp '1970-01-01 00:00:00.0005'), epoch_ms(timestamp '1969-12-31 23:59:59.9995') from t
select (ts - timestamp '2020-01-01')::text from t
select date_sub('month', dt, date '2021-02-28'), date_sub('year', date '2021-02-28', dt), date_sub('quarter', ts, timestamp '2021-09-30'), date_sub('hour', ts, dt) from t
select yearweek(dt), yearweek(date '2021-01-01'), era(dt), date_trunc('isoyear', ts), datediff('isoyear', dt, date '2021-01-01'), datediff('hour', ts::time, time '23:00') from t
select dt + time '10:00:00.000001', ts + to_days(i), ts - to_minutes(i), ts + to_months(i), ts + to_milliseconds(i), ts + to_weeks(i), time_bucket('1 hour 30 minutes', ts) from t
select strptime('January  5, 2020', '%B %d, %Y'), strptime('5 1 2020', '%d  %m %Y')
select * from generate_series(date '2020-01-01', date '2020-01-03', '1 day')

# Text, numbers and lists
select s[1], s[-1], s[0], s[9], s[i], unicode(s), strip_accents(s), sha256(s), levenshtein(s, 'Be'), s.upper().length(), t.dt.year() from t
select string_split('a/b/c', '/')[-1], string_split('a', '/')[-2], list_extract([1, 2], -i), array_to_string(regexp_split_to_array(s || ',x,', ','), '|'), string_split_regex(s, 'x+')[1] from t
select list_sort([i, null, 3])::text, list_sort([i, null, 3], 'DESC')::text, array_to_string([i, null, 3], '-'), array_to_string(regexp_split_to_array(s, ''), '.') from t
select log2(2 ^ 29) = 29, ceil(log2(2 ^ 31)), log2(0), gcd(i, -4), bar(i, 1, 6, 3), printf('%x|%.3d|%.3d', -1, i, -i) from t

# COLUMNS, and descriptions as subqueries
select min(columns(* exclude (d, r))), count(columns('^.$')) from t
select columns(['name', 'i']) from u where columns(*) is not null
select max_i from (select max(columns('i|d')) as "max_\0" from u)
select columns(u.* exclude (name)) + columns(u.* exclude (name)) from u join t using (i) order by all
select column_name, column_type from (describe select i as "it's", dt from t)
select column_name, count, null_percentage from (summarize u) where column_name <> 'name'
from (select i, b, m from t where i = 1) unpivot (v for k in (b, m)) order by all

# ALTER COLUMN
create table altered(x int, y int)
alter table altered alter x set default 9
alter table altered alter column y set not null
alter table if exists absent add z int
insert into altered(y) values (1)
alter table altered alter x drop default
alter table altered alter y drop not null
insert into altered default values
from altered
drop table altered cascade

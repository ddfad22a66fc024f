from u
from u select name where i > 1 order by all desc
select i, name, from u order by all
select i + 1 as j, j * 2 as k from u where k > 4
select i + 1 as i from u where i > 2
select sum(i) as total, total / count(*) as mean from u
select distinct on (i) i, name from u order by i, name desc
select distinct on (1) i % 2 as parity, name from u order by parity, name
select name from (select distinct on (i) * from u order by name)
select t.i from t semi join u on t.i = u.i
select i, s from t anti join u using (i)
select t.i from t anti join u on t.i < u.i where t.f or t.i is null
select * replace (i * 2 as i) from u
select * exclude (d) rename (name as word) from u
select u.* exclude name, t.s from t join u using (i)
with w as materialized (select i from u), v as not materialized (from w) select count(*) from v, w
select i from u where not (i = any ([1, 3])) or i in [1]
select * from range(3)
select range from range(10, 0, -4)
select * from generate_series(1, 7, 3) g(n)
select count(*) from range(5, 5)
select count(*) from range(null)
select sum(range) from range(100000)
select * from generate_series(timestamp '2020-01-01', timestamp '2020-01-02', interval 12 hour)
select * from generate_series(date '2020-01-31', date '2020-05-01', interval 1 month)
select i, n from u, range(i) r(n)
select i, count(*) from t join u using (i) where i = 2 group by i having i > 1 order by i
select i, t.i, u.i from t full join u using (i) where i > 2
select i + 1, row_number() over (order by i, name, s) from t right join u using (i) qualify rank() over (order by i) < 3
select name from t join u using (i) where exists (select 1 from (values (2)) v(n) where n = i)
select i from t join u using (i) join (values (2), (5)) v(i) using (i)
select i, name from t natural join (select i, name from u) n where i < 2
select *, i from u order by i, name limit 2
select 5 where 2 > 1
select 5 where 2 < 1
select count(*) filter (where i > 1) over (), sum(i) filter (where f) over (order by i), avg(i) filter (where f) over () from t
select last_value(i ignore nulls) over (order by name) from u
select percentile_cont(0.25) within group (order by i desc), percentile_disc(0.4) within group (order by i desc) from t
select count(distinct (i, name)), count(distinct (i, i)) from u
select count(*) from u where (i, i) not in (select 7, 70) and i is not null
select count(*) from t group by (i, f)
select i, count(*), sum(i) from u where i > 100 group by rollup (i)
select i, name, count(*) from u where i > 100 group by cube (i, name)
with ranked as (select name from u order by name desc) select name from ranked limit 1
select a.i, b.name from u a asof join u b on a.name = b.name and a.i >= b.i
select count(*) from (from t using sample 3 rows)
((select 1) union (select 2)) order by 1 desc limit 1
select ((select 1) + 2), case i when 1 then 'a' when 2 then 'b' end from main.u
create view big(n) as select i, name from u where i >= 1.5 and name like 't%' and date '2020-01-01' < date '2020-01-02'
select n, big.name from big
with u as (select 1 i) select count(*) from big, u
create temp table scratch(a int default 7, b text not null default 'x' || 'y', c date)
insert into scratch(c) values ('2020-01-01')
insert into scratch values (default, 'z', default), (1, default, null)
insert into scratch default values
insert into scratch(a) select i from u
update scratch set b = name from u where u.i = scratch.a and u.i <> 2
update scratch s set a = default where s.a is null
delete from scratch using u where u.i = a and a = 2
from scratch
alter table scratch add column e double default 1.5
alter table scratch rename column a to z
alter table scratch drop column c
alter table scratch rename to kept
insert into kept(b) values ('new')
select z, b, e from kept
select table_name, table_type from information_schema.tables
select table_name, column_name, ordinal_position, is_nullable from information_schema.columns where table_name in ('kept', 'big')
select count(*) from u
truncate kept
select count(*) from kept
drop view big
select i, unnest([1, 2]) + i, unnest(['a']) from u
select i, name from u union by name select s as name, 2 as n, i from t
select twice: i * 2 from u

/// Defines `insert`, `search` and `check_search` on a macro of `s_define_sql!` and its type.
macro_rules! define_search {
    ($sql:ident, $query:ident) => {
        fn insert(users: &[(i64, String)]) -> $query<'_> {
            $sql!("insert into people values $[join ', ']{for (id, name) in users}($id, $name)${/for}")
        }

        #[derive(Clone, Copy, Debug)]
        struct Filter<'a> {
            name: Option<&'a str>,
            ids: &'a [i64],
            above: Option<i64>,
            is_descending: bool,
        }

        #[rustfmt::skip]
        fn search(filter: Filter<'_>) -> $query<'_> {
            let ids = filter.ids;
            $sql!("
                select id from people where true
                ${if let Some(name) = filter.name}
                    and name = $name
                ${/if}
                ${if !ids.is_empty()}and ($[join 'or']{for id in ids}id=$id${/for})${/if}
                ${if let Some(above) = filter.above}and id>$above${/if}order by id${if filter.is_descending}desc${/if}
            ")
        }

        fn users() -> Vec<(i64, String)> {
            let mut rng = fastrand::Rng::with_seed(1);
            let names: Vec<_> = (0..5).map(|_| awkward_string(&mut rng)).collect();
            (0..40).zip(names.into_iter().cycle()).collect()
        }

        /// Compares every choice of filters with the same choice in Rust.
        fn check_search(mut run: impl FnMut($query<'_>) -> Vec<i64>) {
            let users = users();
            for (bits, (_, name)) in (0..16).flat_map(|bits| users[..5].iter().map(move |user| (bits, user))) {
                let filter = Filter {
                    name: (bits & 1 > 0).then_some(name),
                    ids: if bits & 2 > 0 { &[1, 2, 16, 23, 99] } else { &[] },
                    above: (bits & 4 > 0).then_some(15),
                    is_descending: bits & 8 > 0,
                };
                let is_wanted = |(id, name): &&(i64, String)| {
                    filter.name.is_none_or(|wanted| wanted == name)
                        && (filter.ids.is_empty() || filter.ids.contains(id))
                        && filter.above < Some(*id)
                };
                let mut expected: Vec<_> = users.iter().filter(is_wanted).map(|(id, _)| *id).collect();
                if filter.is_descending {
                    expected.reverse();
                }
                assert_eq!(run(search(filter)), expected, "{filter:?}");
            }
        }
    };
}

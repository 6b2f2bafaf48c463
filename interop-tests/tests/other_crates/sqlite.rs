//! `s_define_sql!` on a real SQLite, through rusqlite.

use fastrand::Rng;
use rusqlite::Connection;

include!("../../../tests/support/awkward.rs");
include!("../../../tests/support/sql_blocks.rs");

s_interp::s_define_sql! {
    s_sql: Sql = "?", dyn rusqlite::ToSql;
}

#[test]
fn any_string_comes_back_as_it_went_in() {
    let (db, mut rng) = (Connection::open_in_memory().unwrap(), fastrand::Rng::with_seed(1));
    db.execute("create table notes (id integer, body text)", []).unwrap();
    for id in 0..1000 {
        let body = awkward_string(&mut rng);
        let insert = s_sql!("insert into notes values ($id, $body)");
        assert_eq!(insert.text(), "insert into notes values (?, ?)");
        db.execute(insert.text(), &*insert.params()).unwrap();

        let (same, bodies) = (s_sql!("id = $id"), [&*body, "other"]);
        let select =
            s_sql!("select body from notes where $[raw]<same> and body in ($[join ', ']<bodies>)");
        assert_eq!(select.text(), "select body from notes where id = ? and body in (?, ?)");
        assert_eq!(
            db.query_row(select.text(), &*select.params(), |row| row.get(0)),
            Ok(body.clone())
        );
    }
}

#[test]
fn values_keep_their_types() {
    let (db, none, bytes) = (Connection::open_in_memory().unwrap(), None::<i64>, vec![0_u8, 255]);
    let query = s_sql!(
        "select typeof($none) || typeof($<1>) || typeof($<1.5>) || typeof($[d]<1>) || hex($bytes) || hex($<bytes[1..]>)"
    );
    let types = db.query_row(query.text(), &*query.params(), |row| row.get::<_, String>(0));
    assert_eq!(types.unwrap(), "nullintegerrealtext00FFFF");
}

fn numbers(db: &Connection, text: &str, params: &[&dyn rusqlite::ToSql]) -> Vec<i64> {
    let mut statement = db.prepare(text).unwrap_or_else(|error| panic!("{error}: {text}"));
    let rows = statement.query_map(params, |row| row.get(0)).unwrap();
    rows.map(Result::unwrap).collect()
}

fn with_items() -> Connection {
    let db = Connection::open_in_memory().unwrap();
    let fill = "create table items as with recursive n(id) as \
        (select 1 union all select id + 1 from n where id < 99) select id, id % 10 as owner from n";
    db.execute(fill, []).unwrap();
    db
}

#[test]
fn a_piece_does_not_swallow_the_sql_after_it() {
    let db = with_items();
    let run = |query: Sql<'_>| numbers(&db, query.text(), &query.params());
    let mine = "owner = 7 -- mine";
    assert_eq!(run(s_sql!("select id from items where $[raw]<mine> and id = 97")), [97]);
    let negative = s_sql!("-1");
    assert_eq!(run(s_sql!("select 10-$[raw]<negative>")), [11]);
}

#[test]
fn a_quoted_name_gets_no_line_break() {
    let db = Connection::open_in_memory().unwrap();
    let [first, second] = ["Order #", "a--b"];
    let mine = "1 -- mine";
    let query = s_sql!("select 1 as [$[raw]<first>], '`' as `x$[raw]<second>`, $[raw]<mine> as c");
    assert_eq!(db.prepare(query.text()).unwrap().column_names(), [first, "xa--b", "c"]);

    let query = s_sql!("select 1 as [My $[raw]<first> 2], $[raw]<mine> as [c], 2 as [d]");
    assert_eq!(db.prepare(query.text()).unwrap().column_names(), ["My Order # 2", "c", "d"]);
}

/// A query, and the same SQL as one would write it by hand, with spaces and without comments.
struct Piece {
    query: Sql<'static>,
    by_hand: String,
}

fn random_number(rng: &mut Rng, depth: u8) -> Piece {
    let number = rng.i64(-9..=9);
    if depth == 0 {
        let raw = [
            ("-1", "-1"),
            ("id", "id"),
            ("owner -- it's", "owner"),
            ("-id--", "-id"),
            ("2 /* # */", "2"),
        ];
        let (raw, plain) = rng.choice(raw).unwrap();
        return match rng.u8(..4) {
            0 => Piece { query: s_sql!("$<{ number }>"), by_hand: number.to_string() },
            1 => Piece { query: s_sql!("-$<{ number }> -- why?"), by_hand: format!("- {number}") },
            _ => Piece { query: s_sql!("$[raw]<raw>"), by_hand: plain.to_owned() },
        };
    }
    let [left, right] = [(); 2].map(|()| {
        let depth = rng.u8(..depth);
        random_number(rng, depth)
    });
    let operator = rng.choice(["-", "+", "*"]).unwrap();
    let by_hand = format!("{} {operator} {}", left.by_hand, right.by_hand);
    let [mut left, right] = [left.query, right.query];
    let query = match rng.u8(..4) {
        0 if operator == "-" => s_sql!("$[raw join '-']<[left, right]>"),
        1 => {
            left.push(s_sql!("$[raw]<operator>$[raw]<{ right }>"));
            left
        }
        _ => s_sql!("$[raw]<{ left }>$[raw]<operator>$[raw]<{ right }>"),
    };
    Piece { query, by_hand }
}

#[test]
fn random_pieces_give_the_rows_of_the_same_query_by_hand() {
    let db = with_items();
    let mut rng = Rng::with_seed(2);
    for _ in 0..2000 {
        let [shown, tested] = [(); 2].map(|()| random_number(&mut rng, 3));
        let limit = rng.i64(-20..20);
        let mut query = s_sql!("select $[raw]<shown.query> from items");
        query.push(s_sql!("where $[raw]<tested.query> < $<limit>and owner <> 3"));
        query.push(s_sql!("order by id"));
        let by_hand = format!(
            "select {} from items where {} < {limit} and owner <> 3 order by id",
            shown.by_hand, tested.by_hand
        );
        let rows = numbers(&db, query.text(), &query.params());
        assert_eq!(rows, numbers(&db, &by_hand, &[]), "{}", query.text());
    }
}

define_search!(s_sql, Sql);

#[test]
fn blocks_insert_many_rows_and_search_by_any_filters() {
    let db = Connection::open_in_memory().unwrap();
    db.execute("create table people (id integer, name text)", []).unwrap();
    let users = users();
    let query = insert(&users);
    assert_eq!(db.execute(query.text(), &*query.params()), Ok(users.len()));
    check_search(|query| numbers(&db, query.text(), &query.params()));
}

//! `s_define_sql!` on a real SQLite, through rusqlite.

use rusqlite::Connection;

include!("../../../tests/support/awkward.rs");

s_interp::s_define_sql! {
    s_sql = "?", dyn rusqlite::ToSql;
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

//! The macros against their peers: `cargo bench -p s-interp-benches --bench macros`.

#[macro_use]
mod contender;
mod numbers;
#[path = "../support/ratios.rs"]
mod ratios;
mod rewritten;
mod rows;
mod single;
#[cfg(unix)]
mod sinks;
mod stack;
mod typical;

fn main() {
    let times = ratios::run();
    if !times.is_empty() {
        stack::report();
    }
    let means =
        [("the typical calls", "t01".."t13", "std", 12), ("w1 to w6", "w1".."w7", "format!", 6)];
    for (what, names, peer, count) in means {
        let workloads = times.iter().filter(|(workload, _)| names.contains(&workload.as_str()));
        let gains: Vec<_> = workloads
            .filter_map(|(_, times)| Some(times.get(peer)? / times[ratios::OURS]))
            .collect();
        if gains.len() == count {
            let mean = gains.iter().product::<f64>().powf(1.0 / count as f64);
            println!("geometric mean against std on {what}: {mean:.2}");
        }
    }
}

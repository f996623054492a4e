"""The Python client against the real server. serve.test.js runs it in an empty folder."""

import json
import subprocess
import unittest
from pathlib import Path

import numpy as np

import viaduct

ROOT = Path(__file__).resolve().parents[2]
CHIP = {"design": ROOT / "data/sample.def", "lef": [ROOT / "data/sample.lef"], "threads": 1}


def opened(**options):
    return viaduct.Router(**{**CHIP, **options})


class ClientTest(unittest.TestCase):
    def test_the_routes_are_those_of_the_command(self):
        command = ["node", ROOT / "dist/cli/main.js", "route", CHIP["design"], "--lef", *CHIP["lef"]]
        printed = subprocess.check_output([*command, "-o", "a.guide", "--via-cost", "2", "--json", "--quiet"])
        with opened(via_cost=2) as router:
            stages = []
            summary = router.route(on_progress=lambda progress: stages.append(progress["stage"]))
            router.write(Path("b \n ü.guide"))
        self.assertEqual(summary["layers"], json.loads(printed)["layers"])
        self.assertEqual(Path("b \n ü.guide").read_bytes(), Path("a.guide").read_bytes())
        self.assertIn("planar", stages)

    def test_congestion_is_that_of_the_npz_and_of_the_segments(self):
        with opened() as router:
            summary = router.route()
            grid, segments, names = router.congestion(), router.all_segments(), router.net_names()
            seventh = router.segments(names[7])
            router.write("a.guide", congestion_map="map.npz")
        with np.load("map.npz") as stored:
            self.assertEqual(sorted(stored), sorted(vars(grid)))
            for name in stored:
                np.testing.assert_array_equal(stored[name], getattr(grid, name))
        self.assertEqual(grid.layer_names, [layer["name"] for layer in summary["layers"]])
        self.assertEqual(grid.demand.shape[2:], (len(grid.y_borders) - 1, len(grid.x_borders) - 1))
        demand = np.zeros_like(grid.demand)
        for (x, y, layer), (right, top, _) in zip(segments.start, segments.end):
            demand[layer - 1, 0, y, x:right] += 1
            demand[layer - 1, 1, y:top, x] += 1
        np.testing.assert_array_equal(demand, grid.demand)
        rows = slice(*segments.net_start[7:9])
        np.testing.assert_array_equal(seventh, np.stack([segments.start[rows], segments.end[rows]], axis=1))

    def test_cells_move_by_number_and_by_name(self):
        with opened() as router:
            router.route()
            cells = router.cells()
            router.move_cells(np.arange(3), cells.x[:3].astype(np.float32) + 9000, cells.y[:6:2])
            router.move_cells(["g5"], [100], [200], orientation=["FS"])
            self.assertGreater(router.route()["movedNets"], 0)
            moved = router.cells()
            self.assertEqual(router.route(from_scratch=True)["startedOver"]["reason"], "requested")
        np.testing.assert_array_equal(moved.x[:4] - cells.x[:4], [9000, 9000, 9000, 0])
        np.testing.assert_array_equal(moved.y[:3], cells.y[:6:2])
        self.assertEqual((moved.names[5], moved.x[5], moved.y[5], moved.orientation[5]), ("g5", 100, 200, "FS"))

    def test_a_design_in_memory_with_blocks_of_zeros(self):
        layers = [{"direction": "horizontal", "capacity": np.full((200, 300), 3)}]
        layers.append({"direction": "vertical", "capacity": np.int64(2)})
        nets = {"pin_start": [0, 2], "x": np.array([0, 5]), "y": np.array([150, 150], dtype=np.uint8)}
        with viaduct.Router({"width": 300, "height": 200, "layers": layers, "nets": nets}, threads=1) as router:
            router.move_pins([1], [2], [150])
            self.assertEqual(router.pins().x.tolist(), [0, 2])
            router.route()
            grid = router.congestion()
        self.assertEqual(np.argwhere(grid.demand).tolist(), [[0, 0, 150, 0], [0, 0, 150, 1]])
        self.assertEqual(grid.capacity.sum(), 3 * 299 * 200 + 2 * 300 * 199)
        self.assertEqual((grid.layer_names, grid.units_per_micron), (["1", "2"], None))

    def test_slacks_come_as_arrays(self):
        with opened(design=ROOT / "data/timed/timed.def") as router:
            router.set_slacks([-200.0, np.inf], names=router.net_names()[:2])
            self.assertEqual(router.route()["timing"]["criticalNets"], 1)

    def test_bad_input_is_an_exception_and_the_router_stays_open(self):
        with self.assertRaisesRegex(viaduct.InputError, "gone.def: cannot read"):
            opened(design="gone.def")
        with opened() as router:
            for words, call in [
                ("no cell is named nobody", lambda: router.move_cells(["nobody"], [0], [0])),
                (r"x\[0\]", lambda: router.move_cells([0], [np.nan], [0])),
                (r"cells\[0\]", lambda: router.move_cells(np.array([2**32]), [0], [0])),
                ("one dimension", lambda: router.move_cells([[0]], [0], [0])),
                ("cannot be sent", lambda: router.write(object())),
                ("call route", router.congestion),
            ]:
                with self.subTest(words), self.assertRaisesRegex(viaduct.InputError, words):
                    call()
            self.assertTrue(router.route()["legal"])
        with self.assertRaisesRegex(viaduct.ViaductError, "closed"):
            router.route()

    def test_an_interrupted_call_closes_the_router(self):
        def interrupt(_):
            raise KeyboardInterrupt

        with opened() as router:
            with self.assertRaises(KeyboardInterrupt):
                router.route(on_progress=interrupt)
            with self.assertRaisesRegex(viaduct.ViaductError, "closed"):
                router.pins()

    def test_a_server_that_is_missing_or_ends_is_an_exception(self):
        for words, command in [("not be started", ["./gone"]), ("status 1", ["false"]), ("protocol", ["echo"])]:
            with self.subTest(words), self.assertRaisesRegex(viaduct.ViaductError, words):
                opened(command=command)


if __name__ == "__main__":
    unittest.main()

"""A stand-in for the unit and code generator of rigs/examples/socketcan-bench.yaml, on python-can.

It packs its frames by hand and never reads the DBC, so it shares nothing with the codec under test.
Usage: python_can_unit.py INTERFACE CHANNEL [TROUBLE]. The trouble starts when the train moves.
"""
import struct
import subprocess
import sys
import time

import can

interface, channel, trouble = (sys.argv[1:] + [""])[:3]
STATUS_EVERY = 0.02
PENALTY_AFTER = 9 if trouble == "late-penalty" else 1
RESTRICTING = 1
ASPECTS = {(75, 0): 2, (75, 75): 3, (120, 0): 4, (270, 0): 5, (120, 120): 6, (270, 270): 7, (180, 0): 8, (180, 180): 9}

bus = can.Bus(interface=interface, channel=channel, bitrate=250_000, sleep_after_open=0)


def say(line):
    sys.stdout.write(line + "\n")
    sys.stdout.flush()


def send_raw(text):
    bus.serialPortOrig.write(text)


def fill_queue():
    if interface == "slcan":
        send_raw(b"\a")
    else:
        subprocess.run(f"tc qdisc add dev {channel} root tbf rate 8bit burst 16 limit 16".split(), check=True)


ONCE = {
    "bus-off": lambda: send_raw(b"sb256256\r"),
    "full-queue": fill_queue,
    "noise": lambda: send_raw(b"\x00\xff?"),
}

aspect, coded, coded_at, alarm_at = RESTRICTING, RESTRICTING, 0, None
penalty, acknowledging, troubled, counter = False, False, False, 0
next_status = time.monotonic()
say("ready")

while True:
    frame = bus.recv(max(0.001, next_status - time.monotonic()))
    now = time.monotonic()
    if frame and frame.is_extended_id and frame.arbitration_id == 0x18FF0010:
        bits = int.from_bytes(frame.data, "little")
        low, low_current, high, high_current = (bits >> shift & 0xFFF for shift in (0, 12, 24, 36))
        rates = (low / 10 if low_current == 200 else 0, high / 10 if high_current == 200 else 0)
        coded, coded_at = ASPECTS.get(rates, RESTRICTING), now
    elif frame and not frame.is_extended_id and frame.arbitration_id == 0x200:
        speed, switches = struct.unpack_from("<HB", frame.data)
        if switches & 2 and not acknowledging:
            alarm_at = None
        acknowledging = switches & 2
        if switches & 8 and speed == 0:
            penalty = False
        if speed > 0 and switches & 1 and not troubled:
            troubled = True
            say(f"moving at {speed / 100} km/h at {now}")
            ONCE.get(trouble, lambda: None)()
            if trouble == "lost-frame":
                counter += 1

    if coded != aspect and now - coded_at > 0.2:
        alarm_at = now if coded < aspect else alarm_at
        aspect = coded
    if alarm_at and now - alarm_at > PENALTY_AFTER:
        penalty = True

    if now >= next_status:
        next_status = now + STATUS_EVERY
        active = trouble if troubled else ""
        counter += active != "frozen-counter"
        flags = aspect | (alarm_at is not None) << 4 | (not penalty) << 5
        data = struct.pack(">BHB", flags, 7584, counter % 256)
        # Other traffic goes on when the status frame stops, so the bus itself still looks alive.
        identifier = 0x181 if active == "missing-frame" else 0x180
        if active != "silent" and (active != "full-queue" or interface == "slcan"):
            bus.send(can.Message(arbitration_id=identifier, is_extended_id=False, data=data))

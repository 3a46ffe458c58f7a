"""Stands in for web/page/device.js: what a browser keeps for the app, shared by its tabs."""

import base64
import json
from pathlib import Path


class Device:
    def __init__(self, drafts=()):
        self.records, self.images, self.items, self.files = {}, {}, {}, {}
        self.drafts, self.journals = list(drafts), []
        self.open = self.stamp = None

    def contents(self, reopen=True):
        kept = {"records": [*self.records.values()], "items": self.items, "reopen": [self.open] if reopen else None}
        return json.loads(json.dumps(kept | {"drafts": self.drafts, "journals": self.journals}))

    def perform(self, effect, put_file):
        """Returns the action that answers the effect, if one does."""
        match effect["effect"]:
            case "keep":
                self._keep(json.loads(json.dumps(effect)))
            case "taken_in":
                self.drafts, self.journals = [], []
            case "fetch_images":
                found = {key: self.images[key] for key in effect["keys"] if key in self.images}
                file, sizes = put_file(b"".join(found.values()), ""), {key: len(each) for key, each in found.items()}
                return {"action": "device_images", "ticket": effect["ticket"], "sizes": sizes, "file": file}
            case "keep_file":
                self.files[effect["key"]] = "file" in effect and Path(effect["file"]).read_bytes()
            case "fetch_file":
                data, then = self.files.get(effect["key"]), effect["then"]
                return then | ({"file": put_file(data, then["name"])} if data else {"is_lost": True})
        return None

    def news(self):
        """The action that tells another tab how the projects now stand."""
        return {"action": "device_changed", "records": dict(self.records)}

    def _keep(self, effect):
        self.open, self.stamp = effect["id"], effect["stamp"]
        self.records |= {record["id"]: record for record in effect["records"]}
        for removal in effect["removed"]:
            self.records.pop(removal["id"], None)
        self.images |= {key: base64.b64decode(text) for key, text in effect["images"].items()}
        named = {key for record in self.records.values() for key in record["images"]}
        self.images = {key: image for key, image in self.images.items() if key in named}
        self.items = {name: text for name, text in (self.items | effect["items"]).items() if text is not None}

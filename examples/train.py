"""Trains a small network for a few steps, on pictures that are drawn as it needs them."""

from typing import Any, cast

import ifsrender
import torch
from torch import nn
from torch.utils.data import DataLoader, Dataset


def main() -> None:
    data = ifsrender.Dataset(classes=10, per_class=64, style="plain", size=64, n=2e4)
    # A loader takes any sequence, though its annotations ask for PyTorch's own class.
    loader = DataLoader(cast("Dataset[Any]", data), batch_size=32, shuffle=True, num_workers=2)
    network = nn.Sequential(
        nn.Conv2d(1, 16, 5, stride=2), nn.BatchNorm2d(16), nn.ReLU(),
        nn.Conv2d(16, 32, 3, stride=2), nn.BatchNorm2d(32), nn.ReLU(),
        nn.AdaptiveAvgPool2d(1), nn.Flatten(), nn.Linear(32, data.classes),
    )
    optimiser = torch.optim.Adam(network.parameters(), lr=0.01)

    for epoch in range(3):
        data.set_epoch(epoch)  # The loader starts its workers afresh, so they see this.
        for pictures, labels in loader:
            loss = nn.functional.cross_entropy(network(pictures.unsqueeze(1) / 255), labels)
            optimiser.zero_grad()
            torch.autograd.backward(loss)
            optimiser.step()
        print(f"epoch {epoch}: loss {loss.item():.2f}")


if __name__ == "__main__":
    main()

# Vulkan layers for tests and benchmarks. They load on the Linux side, under Wine too.

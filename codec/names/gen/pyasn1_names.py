"""Prints each OID that pyasn1-modules defines, with its ASN.1 name. They are computed values, so the modules must run."""

import importlib
import pkgutil

import pyasn1_modules
from pyasn1.type.univ import ObjectIdentifier

for module in pkgutil.iter_modules(pyasn1_modules.__path__):
    for name, value in vars(importlib.import_module(f"pyasn1_modules.{module.name}")).items():
        if isinstance(value, ObjectIdentifier) and value.isValue:
            print(value, name.replace("_", "-"), sep="\t")

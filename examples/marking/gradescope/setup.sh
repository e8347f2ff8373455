#!/usr/bin/env bash
chmod +x /autograder/source/srl

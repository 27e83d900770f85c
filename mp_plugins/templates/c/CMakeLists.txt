cmake_minimum_required(VERSION 3.16)
project(my_rule LANGUAGES C)

find_package(Seamark 1.0 REQUIRED)
seamark_add_plugin(my_rule my_rule.c)
